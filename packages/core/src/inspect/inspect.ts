import { kindOf } from '../algorithms/layers.js';
import { Clip, Composition, Item, Timeline, type SerializableObject } from '../model/index.js';
import { Picture, placeMarkers } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { contentsOf } from '../plugins/choose-timeline.js';
import { formatInstant, samplesOf, type SampleSeries } from '../samples/index.js';
import { cameraFileOf } from '../sync/clip-rules.js';
import { dateFootage } from '../sync/date-footage.js';
import type { SyncOptions } from '../sync/index.js';
import type { FrameSummary, Inspection, TimelineSummary } from './summary.js';

/** What to ask of each timeline, and how to date its footage. */
export interface InspectOptions extends SyncOptions {
  /** Video seconds at which to say what is on screen. */
  readonly at?: readonly number[] | undefined;
}

/** Sums up a timeline, or every timeline of a collection, without changing it. */
export function inspect(content: SerializableObject, options: InspectOptions = {}): Inspection {
  const contents = contentsOf(content);
  return {
    timelines: contents
      .filter((one) => one instanceof Timeline)
      .map((one) => summaryOf(one.clone(), options)),
    clips: contents.filter((one) => one instanceof Item).map(({ name }) => ({ name })),
  };
}

function summaryOf(timeline: Timeline, options: InspectOptions): TimelineSummary {
  const picture = new Picture(timeline, options);
  dateFootage(timeline, picture, options, () => undefined);
  const samples = samplesOf(timeline);
  const files = new Map(picture.segments.map(({ clip }) => [cameraFileOf(clip), clip]));
  return {
    name: timeline.name,
    duration: picture.duration.toSeconds(),
    tracks: timeline.tracks.children.map((child) => ({
      name: child.name,
      kind: kindOf(child),
      clips: child instanceof Composition ? child.findClips().length : Number(child instanceof Clip),
    })),
    media: [...files.values()].map((clip) => ({
      name: mediaNameOf(clip),
      capturedAt: instantOrNull(clip.mediaReference.capture?.capturedAtMs),
      source: clip.mediaReference.capture?.source ?? null,
    })),
    markers: placeMarkers(timeline).map(({ marker: { name, kind }, videoRange }) => ({
      name,
      kind,
      time: videoRange.startTime.toSeconds(),
      duration: videoRange.duration.toSeconds(),
    })),
    at: (options.at ?? []).map((time) => frameAt(picture, time)),
    recorded:
      samples.size > 0
        ? { first: formatInstant(samples.firstMs), last: formatInstant(samples.lastMs) }
        : null,
    metrics: Object.fromEntries(samples.series.map((series) => [series.metric, figuresOf(series)])),
  };
}

const instantOrNull = (timeMs: number | undefined): string | null =>
  timeMs === undefined ? null : formatInstant(timeMs);

function frameAt(picture: Picture, time: number): FrameSummary {
  const frame = picture.at(time);
  return {
    time,
    media: frame ? mediaNameOf(frame.segment.clip) : null,
    mediaTime: frame?.mediaTime.toSeconds() ?? null,
    capturedAt: instantOrNull(frame?.capturedAtMs),
  };
}

function figuresOf({ metric, length: count, values }: SampleSeries): TimelineSummary['metrics'][string] {
  if (metric === 'location') return { count };
  return {
    count,
    min: values.reduce((a, b) => Math.min(a, b)),
    max: values.reduce((a, b) => Math.max(a, b)),
  };
}

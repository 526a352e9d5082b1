import { CuelineError, quote, type Problem } from '../errors/index.js';
import { Timeline } from '../model/index.js';
import { dataSegments, placeMarkers } from '../picture/index.js';
import { partitionPoint } from '../model/partition-point.js';
import { SampleIndex, samplesOf, standardMetrics, type Metric, type SampleSeries } from '../samples/index.js';
import { fillSilences } from '../samples/merge-series.js';
import { stretchesOf, type Stretch } from '../samples/stretches.js';
import type { RecordingInput } from './options.js';

/** A lap by wall clock. */
export interface LapSpan extends Stretch {
  readonly name: string;
}

/** One recording, with its clock corrected and its ignored metrics gone. */
export interface Recording {
  readonly name: string;
  readonly timeline: Timeline;
  readonly samples: SampleIndex;
  readonly stretches: readonly Stretch[];
  /** From its first timed point to one second past its last. */
  readonly span: Stretch;
  readonly laps: readonly LapSpan[];
}

/** The recordings as one. */
export interface Merged {
  readonly recordings: readonly Recording[];
  readonly samples: SampleIndex;
  readonly stretches: readonly Stretch[];
  readonly laps: readonly LapSpan[];
  /** For each metric, the names of the recordings that gave it samples, in order of priority. */
  readonly givers: ReadonlyMap<Metric, readonly string[]>;
}

/** Merges recordings. For each metric, the first listed wins and the later ones fill its dropouts. */
export function merge(
  inputs: readonly (Timeline | RecordingInput)[],
  warn: (problem: Problem) => void,
): Merged {
  const recordings = inputs.map((input, index) =>
    prepare(input instanceof Timeline ? { timeline: input } : input, index, warn),
  );
  const merged = new Map<Metric, SampleSeries>();
  const givers = new Map<Metric, string[]>();
  let laps: LapSpan[] = [];
  for (const recording of recordings) {
    for (const series of recording.samples.series) {
      const earlier = merged.get(series.metric);
      const filled = earlier ? fillSilences(earlier, series) : series;
      merged.set(series.metric, filled);
      if (filled !== earlier)
        givers.set(series.metric, [...(givers.get(series.metric) ?? []), recording.name]);
    }
    const free = recording.laps.filter(
      (lap) => !laps.some((one) => one.fromMs < lap.toMs && lap.fromMs < one.toMs),
    );
    laps = laps.concat(free).sort((a, b) => a.fromMs - b.fromMs);
  }
  const samples = new SampleIndex(merged.values());
  const stretches = recordings.length === 1 && recordings[0] ? recordings[0].stretches : stretchesOf(samples);
  return { recordings, samples, stretches, laps, givers };
}

function prepare(input: RecordingInput, index: number, warn: (problem: Problem) => void): Recording {
  const { timeline, ignore = [], offsetSeconds = 0 } = input;
  const name = input.name ?? (timeline.name || `recording ${index + 1}`);
  const all = samplesOf(timeline);
  const known = new Set([...Object.keys(standardMetrics), ...all.metrics]);
  for (const metric of ignore.filter((one) => !known.has(one))) {
    throw new CuelineError({
      code: 'UNKNOWN_METRIC',
      file: name,
      message: `There is no metric ${quote(metric)} to ignore.`,
      remedy: `The metrics are: ${[...known].join(', ')}.`,
    });
  }
  if (all.size === 0 && timeline.findClips().length > 0) {
    throw new CuelineError({
      code: 'NOT_A_RECORDING',
      file: name,
      message: 'This is no recording: it holds clips, and no samples.',
      remedy: 'If it is the edit, name it with --edit.',
    });
  }
  if (all.size === 0) warn({ code: 'NO_SAMPLES', file: name, message: 'The recording holds no samples.' });

  const offsetMs = Math.round(offsetSeconds * 1000);
  const kept = all.series.filter(({ metric }) => !ignore.includes(metric));
  const samples = new SampleIndex(offsetMs === 0 ? kept : kept.map((series) => series.shifted(offsetMs)));
  return { name, timeline, samples, stretches: stretchesOf(samples), ...spansOf(timeline, offsetMs) };
}

/** A recording's extent and laps, carried from its own video time to the wall clock. */
function spansOf(timeline: Timeline, offsetMs: number): Pick<Recording, 'span' | 'laps'> {
  const segments = dataSegments(timeline).map(({ videoRange, wallStartMs, speed }) => {
    const start = videoRange.startTime.toSeconds();
    const wallMsAt = (seconds: number): number =>
      Math.round(wallStartMs.toNumber() + (seconds - start) * speed.toNumber() * 1000) + offsetMs;
    const spanOf = (from: number, to: number): Stretch => ({
      fromMs: Math.min(wallMsAt(from), wallMsAt(to)),
      toMs: Math.max(wallMsAt(from), wallMsAt(to)),
    });
    return { start, spanOf, ...spanOf(start, videoRange.endTimeExclusive().toSeconds()) };
  });
  const laps = placeMarkers(timeline).flatMap(({ marker, videoRange }) => {
    const from = videoRange.startTime.toSeconds();
    const segment = segments[partitionPoint(segments.length, (at) => (segments[at]?.start ?? 0) <= from) - 1];
    if (marker.kind !== 'lap' || !segment) return [];
    return { name: marker.name, ...segment.spanOf(from, videoRange.endTimeExclusive().toSeconds()) };
  });
  const span = {
    fromMs: segments.reduce((first, { fromMs }) => Math.min(first, fromMs), Infinity),
    toMs: segments.reduce((last, { toMs }) => Math.max(last, toMs), -Infinity),
  };
  return { span, laps };
}

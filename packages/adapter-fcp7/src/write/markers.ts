import {
  Gap,
  placeClips,
  placeMarkers,
  TextReference,
  TrackKind,
  type Marker,
  type Rational,
  type Timeline,
} from '@cueline/core';
import type { XmlElement } from '@cueline/xml';
import { rgbOf } from '../marker-colors.js';
import { group } from './elements.js';
import type { Job } from './job.js';
import type { Layer, Placement } from './layers.js';

/** The format shows a marker only where it starts, but a keyword or lap counts wherever any of it is in view. */
const isPoint = ({ kind }: Marker): boolean => kind !== 'keyword' && kind !== 'lap';

/** Keywords and laps, as markers of the sequence over what the finished video shows of them. */
export const rangeMarkers = (timeline: Timeline, job: Job): XmlElement[] =>
  placeMarkers(timeline).flatMap(({ marker, videoRange }) =>
    isPoint(marker)
      ? []
      : markerElement(marker, job.frames(videoRange.startTime.toRational()), job, videoRange),
  );

/** A marker from frame `inFrame` on. */
export function markerElement(
  marker: Marker,
  inFrame: number,
  job: Job,
  range = marker.markedRange,
): XmlElement {
  const { name, kind } = marker;
  if (kind !== 'marker' && kind !== 'chapter') job.ledger.lose('kinds of markers other than chapters');
  const comment = kind === 'chapter' ? `${marker.comment} <CHAPTER>`.trim() : marker.comment;
  const length = job.frames(range.duration.toRational());
  const [red, green, blue] = rgbOf(marker.color) ?? [];
  const color = red === undefined ? undefined : group('color', { alpha: 0, red, green, blue });
  return group('marker', { name, comment, in: inFrame, out: length > 0 ? inFrame + length : -1 }, [color]);
}

/** An item's markers, each with its frame of the sequence. Those that are trimmed away lie beyond its cuts. */
export function markerFrames({ item, origin, from, to }: Placement, job: Job): [Marker, number][] {
  const shift = origin.subtract(item.trimmedRange().startTime.toRational());
  const [first, end] = [job.frames(from), job.frames(to)];
  return item.markers.filter(isPoint).map((marker) => {
    const time = marker.markedRange.startTime.toRational().add(shift);
    // Rounding must not carry a marker over a cut.
    const frame = job.frames(time);
    if (time.lessThan(from)) return [marker, Math.min(frame, first - 1)];
    return [marker, time.lessThan(to) ? Math.max(first, Math.min(frame, end - 1)) : frame];
  });
}

/** Markers in the time of a sequence, `origin` seconds later. */
export function sequenceMarkers(markers: readonly Marker[], origin: Rational, job: Job): XmlElement[] {
  return markers.filter(isPoint).flatMap((marker) => {
    const frame = job.frames(marker.markedRange.startTime.toRational().add(origin));
    return frame < 0 ? [] : markerElement(marker, frame, job);
  });
}

/** The markers of a layer that no clip item carries: those of the track, its gaps, and subtitles or data. */
export function looseMarkers(layer: Layer, job: Job): XmlElement[] {
  if (!layer.enabled) return [];
  const isWritten = layer.kind === TrackKind.Video || layer.kind === TrackKind.Audio;
  const ofItems = layer.placements.flatMap((placement) => {
    if (isWritten && !(placement.item instanceof Gap)) return [];
    return markerFrames(placement, job)
      .filter(([, frame]) => frame >= job.frames(placement.from) && frame < job.frames(placement.to))
      .map(([marker, frame]) => markerElement(marker, frame, job));
  });
  return [...sequenceMarkers(layer.markers, layer.markerOrigin, job), ...ofItems];
}

/** Each subtitle as a marker, whose name Premiere shows and whose comment keeps the line breaks. */
export function subtitleMarkers(timeline: Timeline, job: Job): XmlElement[] {
  return placeClips(timeline, TrackKind.Text).map(({ clip, videoRange }) => {
    const comment = clip.mediaReference instanceof TextReference ? clip.mediaReference.text : clip.name;
    const inFrame = job.frames(videoRange.startTime.toRational());
    const out = Math.max(inFrame + 1, job.frames(videoRange.endTimeExclusive().toRational()));
    return group('marker', { name: comment.replace(/\s+/g, ' ').trim(), comment, in: inFrame, out });
  });
}

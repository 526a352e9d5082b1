import { TextReference, TrackKind, type Timeline } from '../model/index.js';
import { dataSegments, Picture, placeClips, placeMarkers } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import type { RationalTime, TimeRange } from '../time/index.js';

const ms = (time: RationalTime): number => Math.round(time.toSeconds() * 1000);
const span = (range: TimeRange): string => `${ms(range.startTime)} to ${ms(range.endTimeExclusive())} ms`;

/** What a viewer would get from a timeline, a line per fact and to the millisecond, however it is structured. */
export function outline(timeline: Timeline): string[] {
  const picture = new Picture(timeline).segments.map(
    ({ clip, videoRange, mediaStart, speed }) =>
      `picture ${span(videoRange)}: ${mediaNameOf(clip)} from ${ms(mediaStart)} ms at speed ${speed.toNumber().toFixed(3)}`,
  );
  const markers = placeMarkers(timeline).map(
    ({ marker, videoRange }) => `marker ${ms(videoRange.startTime)} ms: ${marker.name}`,
  );
  const texts = placeClips(timeline, TrackKind.Text).map(
    ({ clip: { mediaReference: media }, videoRange }) =>
      `text ${span(videoRange)}: ${media instanceof TextReference ? media.text : ''}`,
  );
  const data = dataSegments(timeline).flatMap(({ videoRange, samples }) =>
    samples.series.map(({ metric, values }) => `data ${span(videoRange)}: ${metric} ${values.join(' ')}`),
  );
  return [...picture, ...markers.sort(), ...texts.sort(), ...data];
}

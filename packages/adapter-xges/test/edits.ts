import {
  Clip,
  ExternalReference,
  Gap,
  Marker,
  RationalTime,
  Timeline,
  TimeRange,
  Track,
  Transition,
  type ClipOptions,
  type Composable,
  type MarkerOptions,
} from '@cueline/core';

export const time = (seconds: number): RationalTime => new RationalTime(seconds * 10, 10);
export const range = (start: number, duration: number): TimeRange =>
  new TimeRange(time(start), time(duration));

/** `duration` seconds, from `start` on, of a file that lasts ten. */
export function cut(targetUrl: string, start: number, duration: number, options: ClipOptions = {}): Clip {
  const name = targetUrl.split('/').at(-1);
  const mediaReference = new ExternalReference({ targetUrl, name, availableRange: range(0, 10) });
  return new Clip({ name, mediaReference, sourceRange: range(start, duration), ...options });
}

export const gap = (seconds: number): Gap => new Gap({ duration: time(seconds) });

export const dissolve = (before: number, after: number): Transition =>
  new Transition({ transitionType: 'SMPTE_Dissolve', inOffset: time(before), outOffset: time(after) });

export const marker = (name: string, seconds: number, options: MarkerOptions = {}): Marker =>
  new Marker({ name, markedRange: range(seconds, 0), ...options });

/** A timeline of video tracks, from the bottom up. */
export const edit = (...tracks: Composable[][]): Timeline =>
  new Timeline({ tracks: tracks.map((children) => new Track({ children })) });

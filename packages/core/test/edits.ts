// Small edits and rides whose right values follow by arithmetic.
import {
  Clip,
  dataSegments,
  ExternalReference,
  Gap,
  LinearTimeWarp,
  RationalTime,
  recordingTimeline,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';

const START_MS = Date.UTC(2025, 5, 1, 8);
export const at = (seconds) => START_MS + seconds * 1000;
export const time = (seconds) => new RationalTime(seconds, 1);
export const range = (start, duration) => new TimeRange(time(start), time(duration));
export const gap = (seconds) => new Gap({ duration: time(seconds) });

/** A clip of the camera file `name`, whose first frame was shot `shot` seconds into the ride (null: undated). */
export function clip(name, start, duration, { shot = 0, speed, floating, media = {}, ...options } = {}) {
  const capture = shot === null ? undefined : { capturedAtMs: at(shot), source: 'project', floating };
  return new Clip({
    name,
    mediaReference: new ExternalReference({ name, targetUrl: `file:///card/${name}.mov`, capture, ...media }),
    sourceRange: range(start, duration),
    effects: speed === undefined ? [] : [new LinearTimeWarp({ timeScalar: speed })],
    ...options,
  });
}

export const track = (...children) => new Track({ children });
export const edit = (...tracks) =>
  new Timeline({ name: 'Edit', tracks: tracks.map((one) => (Array.isArray(one) ? track(...one) : one)) });

/** One sample a second from `from` up to `to`. Each metric is a function of the second, which may give undefined. */
export function ride(from, to, metrics = { distance: (second) => second }, options = {}) {
  const seconds = Array.from({ length: to - from }, (_, index) => from + index);
  const samples = seconds.flatMap((second) =>
    Object.entries(metrics).map(([metric, valueAt]) => ({
      time: at(second),
      metric,
      value: valueAt(second),
    })),
  );
  return recordingTimeline({
    name: 'ride',
    samples: samples.filter(({ value }) => value !== undefined),
    ...options,
  });
}

/** The value of a metric that a synced timeline has at a video time. */
export function shown(timeline, videoSeconds, metric = 'distance') {
  const segment = dataSegments(timeline).find(({ videoRange }) => videoRange.contains(time(videoSeconds)));
  if (!segment) return undefined;
  const elapsed = videoSeconds - segment.videoRange.startTime.toSeconds();
  return segment.samples
    .get(metric)
    ?.valueAt(segment.wallStartMs.toNumber() + elapsed * segment.speed.toNumber() * 1000);
}

/** The error that a function throws. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw.');
}

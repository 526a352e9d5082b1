import {
  Clip,
  ExternalReference,
  FreezeFrame,
  Gap,
  GeneratorReference,
  Item,
  LinearTimeWarp,
  Marker,
  Picture,
  placeMarkers,
  Rational,
  RationalTime,
  Stack,
  Timeline,
  TimeMap,
  TimeRange,
  Track,
  Transition,
} from '@cueline/core';
import type { Composable, Effect } from '@cueline/core';
import fc from 'fast-check';

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const rarely = whole(0, 5).map((draw) => draw === 0);
const rate = fc.constantFrom(24, 24, 25, 30000 / 1001);
const time = (min: number, max: number) =>
  fc.tuple(whole(min, max), rate).map((args) => new RationalTime(...args));
const sometimes = <T>(some: fc.Arbitrary<T>) =>
  fc.tuple(whole(0, 2), some).map(([draw, one]) => (draw === 0 ? one : undefined));

/** A range of up to 40 frames, at any rate. */
export const ranges = (earliest: number, shortest = 1) =>
  fc.tuple(time(earliest, 20), time(shortest, 40)).map((args) => new TimeRange(...args));

const timeMap = fc.array(fc.tuple(whole(1, 12), whole(-10, 30)), { maxLength: 4 }).map((steps) => {
  let at = -4;
  const points = steps.map(([step, value]) => ({
    time: new RationalTime((at += step), 24),
    value: new RationalTime(value, 24),
  }));
  return new TimeMap({ points });
});
const effect: fc.Arbitrary<Effect> = fc
  .tuple(
    fc.oneof(
      fc.constantFrom(2, 0.5, -1, -2, 1.001, 1).map((timeScalar) => new LinearTimeWarp({ timeScalar })),
      fc.constant(0).map(() => new FreezeFrame()),
      timeMap,
    ),
    rarely,
  )
  .map(([one, off]) => Object.assign(one.clone(), { enabled: !off }));
const marker = fc.record({ markedRange: ranges(0, 0) }).map((options) => new Marker(options));
const common = {
  effects: sometimes(fc.array(effect, { minLength: 1, maxLength: 2 })),
  markers: sometimes(fc.array(marker, { maxLength: 2 })),
  enabled: whole(0, 9).map((draw) => draw > 0),
  overlay: whole(0, 7).map((draw) => draw === 0),
};
const clip = fc
  .tuple(fc.record({ ...common, sourceRange: ranges(0) }), whole(0, 9))
  .map(([options, draw]) => {
    const mediaReference =
      draw === 0 ? new GeneratorReference() : new ExternalReference({ still: draw === 1 });
    return new Clip({ ...options, mediaReference });
  });
const gap = time(1, 20).map((duration) => new Gap({ duration }));
const transition = fc
  .record({ inOffset: time(0, 4), outOffset: time(0, 4) })
  .map((options) => new Transition(options));
const copies = (children: Composable[]) => children.map((child) => child.clone());

function track(depth: number): fc.Arbitrary<Track> {
  const nested = depth > 0 ? [track(depth - 1), stack(depth - 1)] : [];
  const child = fc.oneof<fc.Arbitrary<Composable>[]>(clip, clip, clip, gap, transition, ...nested);
  const children = fc.array(child, { minLength: 1, maxLength: 4 }).map(copies);
  const kind = rarely.map((isAudio) => (isAudio ? 'Audio' : 'Video'));
  return fc
    .record({ ...common, sourceRange: sometimes(ranges(-5)), children, kind })
    .map((options) => new Track({ ...options, children: copies(options.children) }));
}

function stack(depth: number): fc.Arbitrary<Stack> {
  const layer = fc.oneof<fc.Arbitrary<Item>[]>(track(depth), track(depth), track(depth), clip);
  const children = fc.array(layer, { minLength: 1, maxLength: 3 });
  return fc
    .record({ ...common, sourceRange: sometimes(ranges(-5)), children, primary: sometimes(whole(0, 1)) })
    .map(({ primary, ...options }) => {
      const layers = copies(options.children);
      for (const [index, one] of layers.entries()) {
        if (one instanceof Track && one.kind === 'Video' && primary !== undefined) one.lane = index - primary;
      }
      return new Stack({ ...options, children: layers });
    });
}

/** Edits with nesting, trims, transitions and every kind of retiming, in which each clip and marker has its own name. */
export const edits = stack(1).map((tracks) => {
  const timeline = new Timeline({ tracks: tracks.clone() });
  for (const [index, child] of [timeline.tracks, ...timeline.findChildren()].entries()) {
    child.name = `item ${index}`;
    if (!(child instanceof Item)) continue;
    const end = child.trimmedRange().endTimeExclusive();
    if (!child.sourceRange)
      child.markers = child.markers.filter((one) => one.markedRange.startTime.compare(end) < 0);
    for (const [number, one] of child.markers.entries()) one.name = `marker ${index}.${number}`;
  }
  return timeline;
});

/** The instants at which two pictures could first differ: every edge of their segments, and between the edges. */
export function instantsOf(...pictures: [picture: Picture, startSeconds: Rational][]): Rational[] {
  return pictures.flatMap(([{ segments }, start]) =>
    segments.flatMap(({ videoRange: { startTime, duration } }) =>
      [0, 0.5, 0.999, 1].map((share) =>
        duration.toRational().multiply(share).add(startTime.toRational()).add(start),
      ),
    ),
  );
}

/** The clip and the exact media time that a picture shows. */
export function frameAt(picture: Picture, seconds: Rational): string | undefined {
  const frame = picture.at(RationalTime.fromRational(seconds));
  return frame && `${frame.segment.clip.name} at ${frame.mediaTime.toRational().toString()}`;
}

/** The names and exact times of the markers in a stretch of the finished video, counted from its start. */
export function markersOf(timeline: Timeline, from = Rational.ZERO, to = Rational.from(1e9)): string[] {
  const shown = placeMarkers(timeline).flatMap(({ marker: { name }, videoRange }) => {
    const at = videoRange.startTime.toRational();
    return at.lessThan(from) || !at.lessThan(to) ? [] : `${name} at ${at.subtract(from).toString()}`;
  });
  return shown.sort();
}

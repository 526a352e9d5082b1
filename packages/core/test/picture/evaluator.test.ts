// The picture algorithm against a slow and obvious one, which asks of each frame, from the top down, what is there.
import {
  Picture,
  Stack,
  TimeMap,
  Timeline,
  Track,
  Transition,
  LinearTimeWarp,
  synchronize,
} from '@cueline/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { at, clip, gap, range, ride, shown, time } from '../edits.js';

const halves = (min, max) => fc.integer({ min: min * 2, max: max * 2 }).map((count) => count / 2);

const retiming = fc.oneof(
  fc.constant(undefined),
  fc.record({ speed: fc.constantFrom(0, 0.25, 0.5, 2, 4, -1, -0.5) }),
  fc.record({ points: fc.array(halves(-4, 8), { minLength: 2, maxLength: 4 }) }),
);
const common = { start: halves(0, 6), duration: halves(0, 6), enabled: fc.nat(7).map(Boolean), retiming };

const { stack } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'nest' },
    fc.record({
      ...common,
      kind: fc.constant('clip'),
      shot: fc.nat(50),
      overlay: fc.nat(5).map((n) => n === 0),
    }),
    fc.record({ kind: fc.constant('gap'), duration: halves(0, 3) }),
    tie('stack'),
  ),
  stack: fc.record({
    ...common,
    kind: fc.constant('stack'),
    tracks: fc.array(fc.array(tie('item'), { maxLength: 3 }), { minLength: 1, maxLength: 3 }),
  }),
}));

function effectsOf(retiming) {
  if (!retiming) return [];
  if (!retiming.points) return [new LinearTimeWarp({ timeScalar: retiming.speed })];
  return [
    new TimeMap({
      points: retiming.points.map((value, index) => ({ time: time(2 * index), value: time(value) })),
    }),
  ];
}

function build(plan, name) {
  if (plan.kind === 'gap') return gap(plan.duration);
  const { start, duration, enabled, overlay, shot } = plan;
  const effects = effectsOf(plan.retiming);
  if (plan.kind === 'clip') return clip(name, start, duration, { shot, enabled, overlay, effects });
  const children = plan.tracks.map((items, lane) => {
    const built = items.map((item, index) => build(item, `${name}.${lane}.${index}`));
    const dissolve = new Transition({ inOffset: time(0.5), outOffset: time(0.5) });
    return new Track({ lane, children: built.length > 1 ? built.toSpliced(1, 0, dissolve) : built });
  });
  return new Stack({ children, enabled, effects, sourceRange: range(start, duration) });
}

/** A hold that lands on a cut shows the shot that begins there, whichever way that shot plays. */
const JUST_AFTER = 2 ** -40;

function retimed(retiming, elapsed) {
  if (!retiming) return elapsed;
  if (!retiming.points) return retiming.speed === 0 ? JUST_AFTER : elapsed * retiming.speed;
  const { points } = retiming;
  const index = Math.min(Math.floor(elapsed / 2), points.length - 2);
  if (points[index] === points[index + 1]) return points[index] + JUST_AFTER;
  return points[index] + ((points[index + 1] - points[index]) * (elapsed - 2 * index)) / 2;
}

function frameOf(plan, name, elapsed) {
  if (plan.kind === 'gap' || !plan.enabled) return undefined;
  const inner = plan.start + retimed(plan.retiming, elapsed);
  if (plan.kind === 'clip') return { name, mediaTime: inner, shot: plan.shot, overlay: plan.overlay };
  for (let lane = plan.tracks.length - 1; lane >= 0; lane--) {
    let from = 0;
    for (const [index, item] of plan.tracks[lane].entries()) {
      const isThere = inner >= from && inner < from + item.duration;
      const frame = isThere && frameOf(item, `${name}.${lane}.${index}`, inner - from);
      if (frame && (lane === 0 || !frame.overlay)) return frame;
      from += item.duration;
    }
  }
  return undefined;
}

/** Instants that no cut can fall on, and that doubles hold exactly through all the retiming. */
const framesOf = (plan) => Array.from({ length: plan.duration * 8 }, (_, frame) => frame / 8 + 2 ** -22);
const timelineOf = (plan) => new Timeline({ tracks: build({ ...plan, enabled: true }, 'c') });

test('every frame of a random nested and retimed edit shows what the evaluator says', () => {
  let framesWithFootage = 0;
  fc.assert(
    fc.property(fc.array(stack, { minLength: 5, maxLength: 5 }), (plans) => {
      for (const plan of plans) {
        const picture = new Picture(timelineOf(plan));
        for (const seconds of framesOf(plan)) {
          const expected = frameOf({ ...plan, enabled: true }, 'c', seconds);
          const frame = picture.at(seconds);
          expect(frame?.segment.clip.name).toBe(expected?.name);
          if (!expected) continue;
          framesWithFootage++;
          expect(frame.mediaTime.toSeconds()).toBeCloseTo(expected.mediaTime, 9);
          expect(frame.capturedAtMs).toBeCloseTo(at(expected.shot + expected.mediaTime), 2);
        }
      }
    }),
  );
  expect(framesWithFootage).toBeGreaterThan(1000);
});

test('the data under every frame is that of the moment at which the frame was shot', () => {
  const recording = ride(-400, 400);
  fc.assert(
    fc.property(stack, (plan) => {
      const { timeline } = synchronize(timelineOf(plan), [recording]);
      for (const seconds of framesOf(plan)) {
        const expected = frameOf({ ...plan, enabled: true }, 'c', seconds);
        if (expected) expect(shown(timeline, seconds)).toBeCloseTo(expected.shot + expected.mediaTime, 4);
        else expect(shown(timeline, seconds)).toBeUndefined();
      }
    }),
  );
});

test('segments are in order, apart, and as long as they can be', () => {
  fc.assert(
    fc.property(stack, (plan) => {
      const { segments } = new Picture(timelineOf(plan));
      for (const [index, { videoRange, clip, speed, mediaStart }] of segments.entries()) {
        expect(videoRange.duration.value).toBeGreaterThan(0);
        const last = segments[index - 1];
        if (!last) continue;
        const order = last.videoRange.endTimeExclusive().compare(videoRange.startTime);
        const reached = last.mediaStart
          .toRational()
          .add(last.videoRange.duration.toRational().multiply(last.speed));
        expect(order).toBeLessThanOrEqual(0);
        expect(
          order === 0 &&
            last.clip === clip &&
            last.speed.equals(speed) &&
            reached.equals(mediaStart.toRational()),
        ).toBe(false);
      }
    }),
  );
});

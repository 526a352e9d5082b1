import { RationalTime, TimeRange } from '@cueline/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frames, inFrames, range } from '../model/build.js';

const ends = fc.tuple(
  fc.integer({ min: -6, max: 6 }),
  fc.integer({ min: 1, max: 6 }),
  fc.constantFrom(24, 25, 30000 / 1001),
);
const atRate = ([start, duration, rate]: [number, number, number]) =>
  new TimeRange(frames(start).rescaledTo(rate), frames(duration));

it('relates ranges as their ends do, whatever their rates', () => {
  fc.assert(
    fc.property(ends, ends, (first, second) => {
      const [a, b] = [atRate(first), atRate(second)];
      const [s, e, t, f] = [first[0], first[0] + first[1], second[0], second[0] + second[1]];
      expect([
        a.before(b),
        a.meets(b),
        a.overlaps(b),
        a.begins(b),
        a.finishes(b),
        a.contains(b),
        a.equals(b),
      ]).toEqual([
        e < t,
        e === t,
        s < t && t < e && e < f,
        s === t && e < f,
        t < s && e === f,
        s < t && f < e,
        s === t && e === f,
      ]);
      const [low, high] = [Math.max(s, t), Math.min(e, f)];
      expect(a.intersects(b)).toBe(low < high);
      expect(inFrames(a.intersection(b))).toEqual(low < high ? [low, high - low] : undefined);
      expect(inFrames(a.extendedBy(b))).toEqual([Math.min(s, t), Math.max(e, f) - Math.min(s, t)]);
    }),
  );
});

it('holds its start and not its end', () => {
  expect([9, 10, 14.9, 15].map((count) => range(10, 5).contains(frames(count)))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

it.each([
  [5, 14],
  [5.5, 15],
  [1, 10],
  [0, 10],
])('from frame 10 for %d frames has its last at %d', (duration, last) => {
  expect(range(10, duration).endTimeInclusive().value).toBe(last);
});

it('clamps times and ranges', () => {
  expect([0, 12, 99].map((count) => range(10, 5).clamped(frames(count)).value)).toEqual([10, 12, 14]);
  expect(inFrames(range(10, 5).clamped(range(0, 99)))).toEqual([10, 5]);
  expect(inFrames(range(10, 5).clamped(range(12, 99)))).toEqual([12, 3]);
});

it('is exact unless given a tolerance', () => {
  const next = new TimeRange(new RationalTime(1.000001, 1), frames(1));
  expect([range(0, 24).meets(next), range(0, 24).meets(next, 1e-5)]).toEqual([false, true]);
});

it('is made from two ends', () => {
  expect(inFrames(TimeRange.rangeFromStartEndTime(frames(2), frames(7)))).toEqual([2, 5]);
  expect(inFrames(TimeRange.rangeFromStartEndTimeInclusive(frames(2), frames(7)))).toEqual([2, 6]);
  expect([range(2, 0).isValidRange(), range(2, -1).isValidRange()]).toEqual([true, false]);
});

it('is also made from two numbers and their rate', () => {
  expect(new TimeRange(12, 48, 24)).toEqual(new TimeRange(frames(12), frames(48)));
});

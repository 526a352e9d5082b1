import { Rational, RationalTime, TimeRange, TimeTransform } from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, frames, inFrames, range } from '../model/build.js';

const rate = fc.constantFrom(1, 24, 25, 24000 / 1001, 30000 / 1001, 29.97, 1000, 48000, 1e9);
const value = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.double({ min: -1e6, max: 1e6, noNaN: true }));
const time = fc.tuple(value, rate).map((args) => new RationalTime(...args));
const parts = (some: RationalTime) => [some.value, some.rate];

describe('the algebra of times', () => {
  it('adds in any order, and subtracts exactly', () => {
    fc.assert(
      fc.property(time, time, time, (a, b, c) => {
        expect(a.add(b).strictlyEqual(b.add(a))).toBe(true);
        expect(
          a
            .add(b)
            .add(c)
            .equals(a.add(b.add(c))),
        ).toBe(true);
        expect(a.add(b).subtract(b).equals(a)).toBe(true);
        expect(a.add(b.negate()).equals(a.subtract(b))).toBe(true);
        expect(a.add(b).rate).toBe(Math.max(a.rate, b.rate));
      }),
    );
  });

  it('keeps the order of two times when both are moved', () => {
    fc.assert(
      fc.property(time, time, time, (a, b, c) => {
        expect(a.add(c).compare(b.add(c))).toBe(a.compare(b));
        expect(a.compare(b) + b.compare(a)).toBe(0);
      }),
    );
  });

  it('loses nothing by rescaling', () => {
    fc.assert(
      fc.property(time, rate, (a, other) => {
        expect(a.rescaledTo(other).rescaledTo(a).strictlyEqual(a)).toBe(true);
        expect(a.rescaledTo(other).toSeconds()).toBe(a.toSeconds());
      }),
    );
  });
});

describe('RationalTime', () => {
  it('does not drift where floats do', () => {
    let sum = new RationalTime();
    for (let count = 0; count < 1000; count++)
      sum = sum.add(new RationalTime(0.1, 1)).add(new RationalTime(24, 24000 / 1001));
    expect(sum.toSeconds()).toBe(1101);
  });

  it('cannot be changed', () => {
    expect(() => Object.assign(frames(1), { value: 2 })).toThrow(TypeError);
  });

  it('compares instants, or strictly also rates', () => {
    const same = new RationalTime(24, 48);
    expect([frames(12).equals(same), frames(12).strictlyEqual(same)]).toEqual([true, false]);
    expect([0.5, 2].map((delta) => frames(13).almostEqual(same, delta))).toEqual([false, true]);
  });

  it.each([
    [1.5, [1, 2, 2, 1]],
    [1.25, [1, 2, 1, 1]],
    [-1.5, [-2, -1, -2, -1]],
    [-0.25, [-1, 0, 0, 0]],
  ])('rounds %d down, up, to the nearest and to frames', (count, expected) => {
    const some = frames(count);
    expect([some.floor().value, some.ceil().value, some.round().value, some.toFrames()]).toEqual(expected);
  });

  it('is made from frames, seconds and two ends', () => {
    expect(parts(RationalTime.fromFrames(10.9, 24))).toEqual([10, 24]);
    expect(parts(RationalTime.fromSeconds(1.001, 30000 / 1001))).toEqual([30, 30000 / 1001]);
    expect(parts(RationalTime.fromRational(Rational.of(1, 3), 24))).toEqual([8, 24]);
    const end = new RationalTime(100, 50);
    expect(parts(RationalTime.durationFromStartEndTime(frames(12), end))).toEqual([36, 24]);
    expect(parts(RationalTime.durationFromStartEndTimeInclusive(frames(12), end))).toEqual([37, 24]);
  });

  it.each([
    [NaN, 24],
    [1, 0],
    [1, -24],
    [1, Infinity],
  ])('holds %d at rate %d, but does not reckon with it', (count, perSecond) => {
    const invalid = new RationalTime(count, perSecond);
    expect(invalid.isInvalidTime()).toBe(true);
    expect([() => invalid.add(invalid), () => invalid.toSeconds()].map(codeOf)).toEqual([
      'INVALID_TIME',
      'INVALID_TIME',
    ]);
  });
});

describe('time strings', () => {
  it.each([
    [0, '00:00:00.0'],
    [1, '00:00:00.041666'],
    [36, '00:00:01.5'],
    [-24, '-00:00:01.0'],
    [24 * 3723, '01:02:03.0'],
    [24 * 90000, '25:00:00.0'],
  ])('spells frame %d as %s', (count, text) => {
    expect(frames(count).toTimeString()).toBe(text);
  });

  it.each([
    ['01:02:03.5', 3723.5],
    ['2:03', 123],
    ['90.25', 90.25],
    ['-.5', -0.5],
  ])('reads %s', (text, seconds) => {
    expect(parts(RationalTime.fromTimeString(text, 24))).toEqual([seconds * 24, 24]);
  });

  it.each(['', 'soon', '1:60', '1:60:00', '1:2:3:4', '1,5'])('refuses %j', (text) => {
    expect(codeOf(() => RationalTime.fromTimeString(text))).toBe('INVALID_TIME_STRING');
  });
});

describe('TimeTransform', () => {
  const transform = new TimeTransform(frames(10), 2);

  it('scales, then moves', () => {
    expect(parts(transform.appliedTo(frames(5)))).toEqual([20, 24]);
    expect(inFrames(transform.appliedTo(range(5, 3)))).toEqual([20, 6]);
    expect(parts(new TimeTransform(frames(10), 2, 48).appliedTo(frames(5)))).toEqual([40, 48]);
    expect(new TimeTransform().appliedTo(new TimeRange()).equals(new TimeRange())).toBe(true);
  });

  it('joins with another', () => {
    const joined = transform.appliedTo(new TimeTransform(frames(1), 0.1, 25));
    expect(joined.equals(new TimeTransform(frames(11), 0.2, 25))).toBe(true);
  });
});

it('is ordered in time by the comparison operators, and stays text in a string', () => {
  expect([frames(9) < frames(10), frames(24) >= new RationalTime(2, 1)]).toEqual([true, false]);
  expect(String(frames(9))).toBe('RationalTime(9, 24)');
});

it("knows OpenTimelineIO's older names for the timecode rates", () => {
  expect([25, 26].map((rate) => RationalTime.isValidTimecodeRate(rate))).toEqual([true, false]);
  expect(RationalTime.nearestValidTimecodeRate(29.97)).toBe(30000 / 1001);
});

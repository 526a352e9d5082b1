import { RationalTime } from '@cueline/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codeOf, frames } from '../model/build.js';

const NTSC = 30000 / 1001;

it('reads back the timecode of any frame of a day', () => {
  const counting = fc.constantFrom<[number, boolean]>(
    [24, false],
    [24000 / 1001, false],
    [25, false],
    [NTSC, false],
    [NTSC, true],
    [2 * NTSC, true],
  );
  fc.assert(
    fc.property(counting, fc.noBias(fc.nat(86_000)), fc.nat(23), ([rate, drop], second, extra) => {
      const frame = Math.floor(second * rate) + extra;
      expect(
        RationalTime.fromTimecode(new RationalTime(frame, rate).toTimecode(rate, drop), rate).value,
      ).toBe(frame);
    }),
  );
});

it('labels eleven minutes as a counter that skips two labels in nine minutes of ten', () => {
  const labels: string[] = [];
  const two = (number: number) => String(number).padStart(2, '0');
  for (let second = 0; second < 660; second++) {
    const skips = second % 60 === 0 && second % 600 !== 0;
    for (let frame = skips ? 2 : 0; frame < 30; frame++)
      labels.push(`00:${two(Math.floor(second / 60))}:${two(second % 60)};${two(frame)}`);
  }
  expect(labels.map((_, frame) => new RationalTime(frame, NTSC).toTimecode())).toEqual(labels);
});

it('labels the frame that holds an instant, and wraps round after a day', () => {
  expect(frames(23.9).toTimecode()).toBe('00:00:00:23');
  expect(new RationalTime(1.5, 1).toTimecode(50)).toBe('00:00:01:25');
  expect(frames(24 * 86_401).toTimecode()).toBe('00:00:01:00');
});

it('knows the SMPTE rates, also as files round them', () => {
  expect([24, NTSC, 29.97, 12].map((rate) => RationalTime.isSmpteTimecodeRate(rate))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(RationalTime.nearestSmpteTimecodeRate(29.97)).toBe(NTSC);
  expect(RationalTime.fromTimecode('00:01:00;02', 29.97).value).toBe(1800);
  expect(new RationalTime(44, 22).toNearestTimecode()).toBe('00:00:01:23');
});

it.each([
  ['INVALID_TIMECODE_RATE', () => frames(1).toTimecode(13)],
  ['INVALID_RATE_FOR_DROP_FRAME_TIMECODE', () => RationalTime.fromTimecode('00:00:00;01', 24)],
  ['NEGATIVE_VALUE', () => frames(-1).toTimecode()],
  ['INVALID_TIMECODE_STRING', () => RationalTime.fromTimecode('00:61:00:00', 24)],
  ['INVALID_TIMECODE_STRING', () => RationalTime.fromTimecode('noon', 24)],
  ['TIMECODE_RATE_MISMATCH', () => RationalTime.fromTimecode('00:00:00:24', 24)],
])('throws %s', (code, action) => {
  expect(codeOf(action)).toBe(code);
});

import { RationalTime, UsageError } from '@cueline/core';

/** The rate of a list that gives no hint of another. */
export const DEFAULT_RATE = 24;

/** The SMPTE rate that a number stands for, such as 30000/1001 for 29.97, if there is one. */
export function smpteRate(rate: number): number | undefined {
  const nearest = RationalTime.nearestSmpteTimecodeRate(rate);
  return Math.abs(nearest - rate) < 0.01 ? nearest : undefined;
}

/** The SMPTE rate that an option names, if it was given. */
export function rateOption(name: string, rate: number | undefined): number | undefined {
  if (rate === undefined) return undefined;
  const known = smpteRate(rate);
  if (known) return known;
  throw new UsageError({
    code: 'INVALID_OPTION',
    message: `The option "${name}" is ${rate}, and timecode has no such rate.`,
    remedy: 'Use 23.976, 24, 25, 29.97, 30, 47.952, 48, 50, 59.94 or 60.',
  });
}

/** The rate at which drop-frame timecode runs, for the two families of rates that have it. */
export function dropFrameRate(rate: number): number | undefined {
  const labels = Math.round(rate);
  return labels % 30 === 0 ? (labels * 1000) / 1001 : undefined;
}

/** A rate as people write it. */
export const rateName = (rate: number): string => String(Number(rate.toFixed(3)));

import { Rational } from '@cueline/core';

/** How many frames have one length. */
export type FrameRun = readonly [frames: number, ticks: number];

/** A frame rate, with roundings of the NTSC rates, such as old QuickTime's 2997/100, made exact. */
export function rateOf(timescale: number, frameTicks: number): Rational {
  const rate = Rational.of(timescale, frameTicks);
  const ntsc = Rational.of(rate.round() * 1000, 1001);
  return Math.abs(rate.toNumber() / ntsc.toNumber() - 1) < 1e-4 ? ntsc : rate;
}

/** The rate that nearly all frames keep. Phones vary theirs, and get the whole number nearest to the mean. */
export function frameRateOf(timescale: number, runs: readonly FrameRun[]): Rational | undefined {
  const timed = runs.filter(([frames, ticks]) => frames > 0 && ticks > 0);
  const frames = timed.reduce((sum, [count]) => sum + count, 0);
  if (frames === 0) return undefined;
  const steady = timed.find(([count]) => count >= frames * 0.8);
  if (steady) return rateOf(timescale, steady[1]);
  const ticks = timed.reduce((sum, [count, length]) => sum + count * length, 0);
  return Rational.from(Math.max(1, Math.round((timescale * frames) / ticks)));
}

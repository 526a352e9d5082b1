import { Rational, RationalTime, TimeRange } from '@cueline/core';

const PER_SECOND = 1_000_000_000n;
/** A start and a duration may each have been rounded. */
const ROUNDING = Rational.of(2, PER_SECOND);

/** Nanoseconds as seconds. Most frames do not start on a whole nanosecond, so a time that close to one is that frame. */
export function secondsOf(ns: bigint, frameRate: Rational): Rational {
  const seconds = Rational.of(ns, PER_SECOND);
  const frame = Rational.from(seconds.multiply(frameRate).round()).divide(frameRate);
  return frame.subtract(seconds).abs().lessThan(ROUNDING) ? frame : seconds;
}

/** Seconds as nanoseconds, rounded up as GES rounds the start of a frame, so as never to fall in the one before. */
export function nanosecondsOf({ numerator, denominator }: Rational): bigint {
  return numerator <= 0n ? 0n : (numerator * PER_SECOND + denominator - 1n) / denominator;
}

/** Seconds as a range, counted in frames. */
export const rangeOf = (start: Rational, duration: Rational, frameRate: Rational): TimeRange =>
  new TimeRange(RationalTime.fromRational(start, frameRate), RationalTime.fromRational(duration, frameRate));

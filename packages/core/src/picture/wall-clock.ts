import type { Capture } from '../model/index.js';
import { Rational } from '../time/index.js';
import type { PictureSegment } from './picture.js';

/** How wall clock runs during a segment. */
export interface WallClock {
  /** At the first frame. */
  readonly startMs: Rational;
  /** Wall-clock seconds per video second. */
  readonly speed: Rational;
}

/** Wall clock = capture instant + media time, at the capture's rate. */
export function clockFrom(
  { capturedAtMs, rate = 1 }: Capture,
  mediaSeconds: Rational,
  speed: Rational,
): WallClock {
  return {
    startMs: mediaSeconds.multiply(rate).multiply(1000).add(Rational.from(capturedAtMs)),
    speed: speed.multiply(rate),
  };
}

/** The wall clock of a segment whose media has a capture instant. */
export function wallClockOf({ clip, mediaStart, speed }: PictureSegment): WallClock | undefined {
  const { capture } = clip.mediaReference;
  return capture && clockFrom(capture, mediaStart.toRational(), speed);
}

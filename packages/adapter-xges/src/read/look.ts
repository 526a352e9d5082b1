import type { Rational } from '@cueline/core';
import type { FrameSize } from './format.js';
import type { Settings } from './settings.js';

/** How much a clip hides of what lies below it. */
export type Look = 'opaque' | 'overlay' | 'invisible';

/** Keyframed properties are looked at this many times, evenly from a clip's start to its end. */
const LOOKS = 9;
/** The share of its fitted size that a clip must show to count as whole. */
const WHOLE = 0.9;

/** How a clip looks for most of its length, so that a fade or a fly-in does not make it an overlay. */
export function lookOf(
  settings: Settings,
  inpoint: Rational,
  span: Rational,
  frame: FrameSize | undefined,
): Look {
  const times = Array.from({ length: LOOKS }, (_, index) =>
    inpoint.add(span.multiply(index).divide(LOOKS - 1)),
  );
  const mostly = (facts: readonly boolean[]): boolean => facts.filter(Boolean).length > LOOKS / 2;
  const alphas = settings.valuesAt('alpha', times).map((alpha) => alpha ?? 1);
  const peak = Math.max(...alphas);
  if (peak <= 0) return 'invisible';
  if (peak < 0.99 || mostly(alphas.map((alpha) => alpha < 0.5))) return 'overlay';
  if (!frame) return 'opaque';

  const [xs, ys, widths, heights] = ['posx', 'posy', 'width', 'height'].map((name) =>
    settings.valuesAt(name, times),
  );
  const shares = times.map((_, at) =>
    // A size of 0 means the frame's.
    shareShown(
      xs?.[at] ?? 0,
      ys?.[at] ?? 0,
      widths?.[at] || frame.width,
      heights?.[at] || frame.height,
      frame,
    ),
  );
  return mostly(shares.map((share) => share < WHOLE)) ? 'overlay' : 'opaque';
}

/** Measured against the largest size at which its shape fits, so that letterboxed footage is whole. */
function shareShown(x: number, y: number, width: number, height: number, frame: FrameSize): number {
  const inside = (from: number, length: number, limit: number): number =>
    Math.max(0, Math.min(from + length, limit) - Math.max(from, 0));
  const scale = Math.min(frame.width / width, frame.height / height);
  return (inside(x, width, frame.width) * inside(y, height, frame.height)) / (width * height * scale ** 2);
}

import type { SampleSeries } from '@cueline/core';

/** Heights are averaged over this long on either side. */
const REACH_MS = 3000;
/** A smaller rise, or a smaller dip within a climb, is taken for the sensor's noise. */
const CLIMB_METRES = 3;

/** The metres climbed up to each altitude sample. */
export function ascentsOf(altitude: SampleSeries): Float64Array {
  const heights = smoothed(altitude);
  const gains = new Float64Array(heights.length);
  for (const [foot, top] of climbsOf(heights)) {
    // The whole recording is known, so a climb counts from its first metre and not only once it has proved one.
    let highest = heights[foot] ?? 0;
    for (let at = foot + 1; at <= top; at++) {
      const gain = Math.max(0, (heights[at] ?? 0) - highest);
      highest += gains[at] = gain;
    }
  }
  let metres = 0;
  return gains.map((gain) => (metres += gain));
}

/** The indexes at which each climb starts and ends. */
function* climbsOf(heights: Float64Array): Generator<[foot: number, top: number]> {
  const heightOf = (at: number): number => heights[at] ?? 0;
  let [foot, top] = [0, 0];
  for (const [at, height] of heights.entries()) {
    const isClimb = heightOf(top) - heightOf(foot) >= CLIMB_METRES;
    if (height > heightOf(top)) top = at;
    else if (isClimb ? heightOf(top) - height >= CLIMB_METRES : height <= heightOf(foot)) {
      if (isClimb) yield [foot, top];
      [foot, top] = [at, at];
    }
  }
  if (heightOf(top) - heightOf(foot) >= CLIMB_METRES) yield [foot, top];
}

/** A moving mean with as many samples on one side as on the other, so that the ends of a slope stay in place. */
function smoothed(altitude: SampleSeries): Float64Array {
  let total = 0;
  const totals = altitude.values.map((height) => (total += height));
  return altitude.timesMs.map((timeMs, at) => {
    const reach = Math.min(
      at - altitude.indexFrom(timeMs - REACH_MS),
      altitude.indexFrom(timeMs + REACH_MS + 1) - 1 - at,
    );
    return ((totals[at + reach] ?? 0) - (totals[at - reach - 1] ?? 0)) / (2 * reach + 1);
  });
}

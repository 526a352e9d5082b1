import { SampleIndex, type Context } from '@cueline/core';

/** A total falls only where a new track starts. The length of each step falls at every second or third point. */
const MOST_FALLS = 0.1;

/**
 * Leaves out a `distance` that is not a running total. COROS and Suunto write the distance so far under that name,
 * and OpenTracks writes the distance since the point before.
 */
export function withTotalDistanceOnly(samples: SampleIndex, context: Pick<Context, 'note'>): SampleIndex {
  const metres = samples.get('distance')?.values ?? new Float64Array(0);
  const falls = metres.reduce((count, value, at) => count + Number(value < (metres[at - 1] ?? 0)), 0);
  if (falls <= metres.length * MOST_FALLS) return samples;
  context.note({ code: 'GPX_DISTANCE', message: 'The distance is not a running total, and is left out.' });
  return new SampleIndex(samples.series.filter(({ metric }) => metric !== 'distance'));
}

import { partitionPoint } from '../model/partition-point.js';
import { DROPOUT_MS, SAMPLE_LIFE_MS } from './metrics.js';
import type { SampleIndex } from './sample-index.js';

/** A half-open span of wall clock. */
export interface Stretch {
  readonly fromMs: number;
  readonly toMs: number;
}

/** The spans in which any metric was being recorded: sorted, apart, and parted by dropouts. */
export function stretchesOf(samples: SampleIndex): Stretch[] {
  const runs: Stretch[] = [];
  for (const { timesMs } of samples.series) {
    for (let last = -1; last + 1 < timesMs.length;) {
      const fromMs = timesMs[last + 1] ?? 0;
      last = lastBeforeDropout(timesMs, last + 1);
      runs.push({ fromMs, toMs: (timesMs[last] ?? 0) + SAMPLE_LIFE_MS });
    }
  }
  const joined: Stretch[] = [];
  for (const run of runs.sort((a, b) => a.fromMs - b.fromMs)) {
    const last = joined.at(-1);
    if (!last || run.fromMs > last.toMs) joined.push(run);
    else joined[joined.length - 1] = { fromMs: last.fromMs, toMs: Math.max(last.toMs, run.toMs) };
  }
  return joined;
}

/** Samples this many apart are tried first: if they are no dropout apart, neither are any between them. */
const STRIDE = 10;

function lastBeforeDropout(timesMs: Float64Array, from: number): number {
  const last = timesMs.length - 1;
  let index = from;
  while (index < last) {
    const reachMs = (timesMs[index] ?? 0) + DROPOUT_MS;
    if (index + STRIDE <= last && (timesMs[index + STRIDE] ?? 0) <= reachMs) index += STRIDE;
    else if ((timesMs[index + 1] ?? 0) <= reachMs) index++;
    else break;
  }
  return index;
}

const firstEndingAfter = (stretches: readonly Stretch[], timeMs: number): number =>
  partitionPoint(stretches.length, (index) => (stretches[index]?.toMs ?? 0) <= timeMs);

/** How much of a span the stretches cover, from 0 to 1. A span of no length is inside or outside. */
export function shareCovered(stretches: readonly Stretch[], { fromMs, toMs }: Stretch): number {
  let coveredMs = 0;
  for (let index = firstEndingAfter(stretches, fromMs); ; index++) {
    const stretch = stretches[index];
    if (!stretch || stretch.fromMs > toMs) return coveredMs === 0 ? 0 : coveredMs / (toMs - fromMs);
    if (fromMs === toMs) return 1;
    coveredMs += Math.min(toMs, stretch.toMs) - Math.max(fromMs, stretch.fromMs);
  }
}

/** How far a span that touches no stretch lies after the nearest one; negative when it lies before it. */
export function distanceMs(stretches: readonly Stretch[], { fromMs, toMs }: Stretch): number {
  const index = firstEndingAfter(stretches, fromMs);
  const afterMs = fromMs - (stretches[index - 1]?.toMs ?? -Infinity);
  const beforeMs = (stretches[index]?.fromMs ?? Infinity) - toMs;
  return afterMs <= beforeMs ? afterMs : -beforeMs;
}

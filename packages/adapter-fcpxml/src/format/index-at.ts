import type { Rational } from '@cueline/core';

/** The index of the last of some sorted items that has begun at a time, or 0 if none has. */
export function indexAt<Item>(
  sorted: readonly Item[],
  time: Rational,
  startOf: (item: Item) => Rational,
): number {
  let [low, high] = [0, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const item = sorted[middle];
    if (item && time.lessThan(startOf(item))) high = middle;
    else low = middle;
  }
  return low;
}

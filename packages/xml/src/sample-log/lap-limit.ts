import { CuelineError, limitError, type Limits } from '@cueline/core';

/** At the limit on items itself, a file of nothing but laps would take many seconds and most of a heap to refuse. */
const ITEMS_PER_LAP = 10;

/** Refuses the lap at `line` if it brings the `count` of a log's laps to more than a tenth of `limits.items`. */
export function checkLapCount(count: number, limits: Limits, line: number): void {
  const most = Math.floor(limits.items / ITEMS_PER_LAP);
  if (count <= most) return;
  throw new CuelineError({
    ...limitError('items', limits, { line }).problem,
    message: `There are more than ${most.toLocaleString('en-US')} laps, each of which counts as ${ITEMS_PER_LAP} items.`,
  });
}

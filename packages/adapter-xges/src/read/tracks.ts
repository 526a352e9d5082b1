import {
  Gap,
  Rational,
  RationalTime,
  Track,
  Transition,
  TransitionType,
  type Composable,
} from '@cueline/core';
import { rangeOf } from '../nanoseconds.js';
import type { Use } from './clip.js';
import { withHolds } from './holds.js';
import type { Blend, Blends } from './transitions.js';

/** A clip in its track, and how it comes in. */
interface Entry {
  readonly use: Use;
  /** Where it takes over: its start, or the cut of the blend. */
  readonly from: Rational;
  readonly blend?: Blend;
}

/**
 * The tracks for the clips of one layer and kind, from the bottom up. That is one, unless clips overlap without
 * a transition: GES then shows the one that started first, so the other goes on a further track below.
 */
export function tracksOf(uses: readonly Use[], blends: Blends, frameRate: Rational): Track[] {
  const rows: Entry[][] = [];
  let busy = 0;
  for (const use of withHolds(
    uses.toSorted((a, b) => a.start.compare(b.start)),
    frameRate,
  )) {
    while (busy > 0 && (rows[busy - 1]?.at(-1)?.use.end.compare(use.start) ?? 0) <= 0) busy--;
    const row = rows[busy - 1];
    const entry = row && blendInto(row, use, blends);
    if (entry) row.push(entry);
    else (rows[busy++] ??= []).push({ use, from: use.start });
  }
  return rows.reverse().map((row) => new Track({ children: childrenOf(row, frameRate) }));
}

function blendInto(row: readonly Entry[], use: Use, blends: Blends): Entry | undefined {
  const [before, last] = [row.at(-2)?.use, row.at(-1)?.use];
  const blend = blends(use.start);
  if (!blend || !last || last.isOperation || use.isOperation) return undefined;
  // GES has no transition for a clip that lies wholly over another, or for three at once.
  if (!last.start.lessThan(use.start) || !last.end.lessThan(use.end)) return undefined;
  if (before && use.start.lessThan(before.end)) return undefined;
  const overlap = last.end.subtract(use.start);
  const cut = blend.cut && !overlap.lessThan(blend.cut) ? blend.cut : overlap.divide(2);
  return { use, blend, from: use.start.add(cut) };
}

function childrenOf(row: readonly Entry[], frameRate: Rational): Composable[] {
  const time = (seconds: Rational): RationalTime => RationalTime.fromRational(seconds, frameRate);
  return row.flatMap(({ use, from, blend }, index) => {
    const lastEnd = row[index - 1]?.use.end ?? Rational.ZERO;
    const next = row[index + 1];
    const to = next?.blend ? next.from : use.end;
    const { item, speed } = use;
    const hidden = from.subtract(use.start);
    const shown = use.firstShown.add(hidden.multiply(speed));
    item.sourceRange = rangeOf(shown, to.subtract(from), frameRate);
    // In GES a marker names a place in the media; in the model it ignores the item's speed.
    item.markers = use.markers((position) =>
      shown.add(position.subtract(shown).divide(speed.sign === 0 ? 1 : speed)),
    );
    if (blend) return [transitionOf(blend, time(hidden), time(lastEnd.subtract(from))), item];
    return lastEnd.lessThan(from) ? [new Gap({ duration: time(from.subtract(lastEnd)) }), item] : [item];
  });
}

function transitionOf(blend: Blend, inOffset: RationalTime, outOffset: RationalTime): Transition {
  const { type, name = type, childrenProperties } = blend;
  return new Transition({
    name,
    transitionType: type === 'crossfade' ? TransitionType.SMPTE_Dissolve : TransitionType.Custom,
    inOffset,
    outOffset,
    metadata: { xges: { assetId: type, ...(childrenProperties && { childrenProperties }) } },
  });
}

import { FreezeFrame, Rational } from '@cueline/core';
import type { Use } from './clip.js';

/** Joins each run of clips that show one frame over and over, which is how GES can hold one, into a freeze frame. */
export function withHolds(sorted: readonly Use[], frameRate: Rational): Use[] {
  const isFrame = ({ start, end, speed }: Use): boolean =>
    speed.equals(1) && end.subtract(start).multiply(frameRate).compare(1) <= 0;
  const joined: Use[] = [];
  sorted.forEach((use, index) => {
    const [before, last] = [sorted[index - 1], joined.at(-1)];
    if (!before || !last || !repeats(before, use) || !isFrame(before) || !isFrame(use)) {
      joined.push(use);
      return;
    }
    if (last.speed.sign !== 0) last.item.effects.unshift(new FreezeFrame());
    joined[joined.length - 1] = { ...last, end: use.end, speed: Rational.ZERO };
  });
  return joined;
}

const repeats = (before: Use, use: Use): boolean =>
  before.assetId === use.assetId &&
  before.end.equals(use.start) &&
  before.firstShown.equals(use.firstShown) &&
  before.item.isEquivalentTo(use.item);

import { Transition, type Item } from '../model/index.js';
import { RationalTime, type Rational } from '../time/index.js';

/** The transitions between an item of a track and the item before it (-1) or after it (1), nearest first. */
export function transitionsBeside(item: Item, direction: -1 | 1): Transition[] {
  const siblings = item.parent?.children ?? [];
  const found: Transition[] = [];
  for (let index = (item.parent?.indexOf(item) ?? 0) + direction; ; index += direction) {
    const sibling = siblings[index];
    if (!(sibling instanceof Transition)) return found;
    found.push(sibling);
  }
}

/** A copy of a transition that reaches no further than some seconds before and after its cut; none if nothing is left. */
export function cutTransition(transition: Transition, before: Rational, after: Rational): Transition[] {
  const atMost = (offset: RationalTime, seconds: Rational): RationalTime =>
    seconds.lessThan(offset.toRational()) ? RationalTime.fromRational(seconds, offset.exactRate) : offset;
  const copy = transition.clone();
  copy.inOffset = atMost(transition.inOffset, before);
  copy.outOffset = atMost(transition.outOffset, after);
  return copy.duration().value > 0 || copy.duration().equals(transition.duration()) ? [copy] : [];
}

import { CuelineError, quote } from '../errors/index.js';
import { Item, Transition, type Composable, type Track } from '../model/index.js';
import { Rational } from '../time/index.js';
import { cutItem } from './cut-item.js';

/** A transition between the two pieces that it blends. Each piece lasts as long as it does. */
export type ExpandedTransition = [outgoing: Item, transition: Transition, incoming: Item];

/**
 * Copies of a track's children, in which each transition comes with the overlapping pieces of its neighbours
 * and those are shorter by as much. Time effects are honoured. At an end of the track, the piece is a gap.
 */
export function trackWithExpandedTransitions(track: Track): (Composable | ExpandedTransition)[] {
  return track.children.map((child) => {
    if (child instanceof Transition) return expand(track, child);
    if (!(child instanceof Item)) return child.clone();
    const [previous, next] = track.neighborsOf(child);
    const from = previous instanceof Transition ? previous.outOffset.toRational() : Rational.ZERO;
    const tail = next instanceof Transition ? next.inOffset.toRational() : Rational.ZERO;
    return cutItem(child, from, child.duration().toRational().subtract(tail).max(from));
  });
}

function expand(track: Track, transition: Transition): ExpandedTransition {
  const [previous, next] = track.neighborsOf(transition, 'aroundTransitions');
  if (!(previous instanceof Item && next instanceof Item)) {
    throw new CuelineError({
      code: 'TRANSITION_FOLLOWING_A_TRANSITION',
      message: 'Two transitions have no item between them.',
      place: `child ${track.indexOf(transition) + 1} of ${quote(track.name)}`,
      remedy: 'Remove one of them.',
    });
  }
  const around = (item: Item, cut: Rational, suffix: string): Item => {
    const from = cut.subtract(transition.inOffset.toRational());
    const piece = cutItem(item, from, cut.add(transition.outOffset.toRational()));
    piece.name += suffix;
    return piece;
  };
  return [
    around(previous, previous.duration().toRational(), '_transition_pre'),
    transition.clone(),
    around(next, Rational.ZERO, '_transition_post'),
  ];
}

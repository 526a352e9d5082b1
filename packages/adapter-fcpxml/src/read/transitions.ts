import { Gap, Rational, RationalTime, TrackKind, Transition, TransitionType } from '@cueline/core';
import { childElement } from '@cueline/xml';
import { BuiltIn } from '../format/effect-ids.js';
import { keep } from '../format/kept.js';
import type { Join } from '../format/layout.js';
import type { Scope } from '../format/timing.js';
import type { Slot } from './lanes.js';
import { isMarker, transitionMarkers } from './markers.js';

/** Gives a transition to one of its neighbours: picture before sound, and that before a gap. */
export function attachTransition(
  { node, from, to }: Join,
  [before, after]: readonly [Slot | undefined, Slot | undefined],
  origin: Rational,
  { resources, rate }: Scope,
): void {
  const rank = (slot: Slot | undefined): number =>
    !slot ? 0 : slot.item instanceof Gap ? 1 : slot.kind === TrackKind.Video ? 3 : 2;
  const owner = rank(after) >= rank(before) ? after : before;
  if (!owner) return;
  const [start, duration] = [from.subtract(origin), to.subtract(from)];
  const lead = (owner === after ? owner.from : owner.to).subtract(start).max(0).min(duration);
  const effect = resources.find(childElement(node, 'filter-video'));
  const name = node.attributes.name ?? effect?.attributes.name ?? '';
  const isDissolve = !effect || effect.attributes.uid === BuiltIn.dissolve.uid || /dissolve/i.test(name);
  owner[owner === after ? 'lead' : 'tail'] = new Transition({
    name,
    transitionType: isDissolve ? TransitionType.SMPTE_Dissolve : TransitionType.Custom,
    inOffset: RationalTime.fromRational(before ? lead : Rational.ZERO, rate),
    outOffset: RationalTime.fromRational(after ? duration.subtract(lead) : Rational.ZERO, rate),
    metadata: {
      fcpxml: keep(node, resources, { attributes: ['name', 'offset', 'duration'], child: isMarker }),
    },
  });
  owner.markers = [...(owner.markers ?? []), ...transitionMarkers(node, start, duration, origin, rate)];
}

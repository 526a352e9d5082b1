import { Clip, Composition, TimeEffect, type Item } from '@cueline/core';
import { childElements, element, type XmlElement } from '@cueline/xml';
import { effectIdOf, TICKS_PER_SECOND } from '../fields.js';
import { keptElement, keptOn } from '../kept.js';
import { asFrameSize, fillingScale, isOverlay } from '../overlay.js';
import { fields, group, parameter, rateElement } from './elements.js';
import { fileElement, generatorEffect } from './files.js';
import type { Job, MediaKind } from './job.js';
import type { Placement } from './layers.js';
import { markerElement, markerFrames } from './markers.js';
import { timingOf } from './timing.js';

/** An item in frames of its sequence. Where it has a transition, it reaches to that one's far end. */
export interface Slot {
  readonly placement: Placement;
  readonly from: number;
  readonly to: number;
  transitionStart?: number;
  transitionEnd?: number;
}

/** Which half of an item is being written. */
export interface Half {
  readonly kind: MediaKind;
  /** The kind of the track that it lies on. */
  readonly trackKind: string;
  /** Whether this half carries the markers and effects. */
  readonly isMain: boolean;
}

/** A clip item or generator item. */
export function itemElement(slot: Slot, { kind, trackKind, isMain }: Half, job: Job): XmlElement {
  const { placement, transitionStart, transitionEnd } = slot;
  const { item } = placement;
  const [start, end] = [transitionStart ?? slot.from, transitionEnd ?? slot.to];
  const { inFrame, duration, exactIn, filter } = timingOf(placement, start, end, kind, job);
  const ticks = (frames: number): string | undefined => {
    const exact = exactIn?.add(frames).divide(job.rate).multiply(TICKS_PER_SECOND);
    return exact && String(exact.numerator / exact.denominator);
  };
  const { alphatype, compositemode, sourceTrack } = keptOn(item);
  const generator = item instanceof Clip ? generatorEffect(item, kind, job) : undefined;
  const markers = (isMain ? markerFrames(placement, job) : []).flatMap(([marker, frame]) =>
    frame - start + inFrame < 0 ? [] : markerElement(marker, frame - start + inFrame, job),
  );

  const node = element(generator ? 'generatoritem' : 'clipitem', { id: job.ledger.idFor('clipitem') }, [
    ...fields({ name: item.name, enabled: item.enabled, duration }),
    rateElement(job.rate),
    ...fields({
      start: transitionStart === undefined ? start : -1,
      end: transitionEnd === undefined ? end : -1,
      in: inFrame,
      out: inFrame + end - start,
      pproTicksIn: ticks(0),
      pproTicksOut: ticks(end - start),
      alphatype: item.overlay && typeof alphatype === 'string' ? alphatype : undefined,
      compositemode: item.overlay && typeof compositemode === 'string' ? compositemode : undefined,
    }),
    item instanceof Composition ? job.nest(item, trackKind) : undefined,
    item instanceof Clip ? (generator ?? fileElement(item, kind, job)) : undefined,
    kind === 'audio'
      ? group('sourcetrack', {
          mediatype: kind,
          trackindex: typeof sourceTrack === 'number' ? sourceTrack : 1,
        })
      : undefined,
    filter,
    ...(isMain ? filtersOf(item, job) : []),
    ...markers,
  ]);
  if (kind === 'video' && item.overlay && !generator) keepAsOverlay(node, item, job);
  return node;
}

/** Only filters that came from this format have a name in it. */
function filtersOf({ effects }: Item, { ledger }: Job): XmlElement[] {
  return effects.flatMap((effect) => {
    if (effect instanceof TimeEffect) return [];
    const kept = keptElement(keptOn(effect).filter, 'filter');
    if (!kept) ledger.lose('effects');
    const rest = childElements(kept).filter(({ name }) => name !== 'enabled');
    return kept ? group('filter', { enabled: effect.enabled }, rest) : [];
  });
}

/** An overlay whose look is not known is made translucent, so that it does not hide the picture. */
function keepAsOverlay(node: XmlElement, item: Item, { ledger, size }: Job): void {
  const source = asFrameSize(keptOn(item instanceof Clip ? item.mediaReference : item));
  if (isOverlay(node, fillingScale(source, size))) return;
  ledger.lose('the sizes, crops and opacities of overlays, which become half transparent');
  const identity = { name: 'Opacity', effectid: 'opacity', effectcategory: 'motion', effecttype: 'motion' };
  const opacity = parameter('opacity', { valuemin: 0, valuemax: 100, value: 50 });
  node.children = [
    ...childElements(node).filter((child) => child.name !== 'filter' || effectIdOf(child) !== 'opacity'),
    group('filter', {}, [group('effect', { ...identity, mediatype: 'video' }, [opacity])]),
  ];
}

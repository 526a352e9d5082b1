import {
  Clip,
  Effect,
  GeneratorReference,
  quote,
  Rational,
  RationalTime,
  TimeRange,
  type Item,
  type Stack,
} from '@cueline/core';
import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { effectIdOf, flagField, numberField, rateField, textField } from '../fields.js';
import { keep } from '../kept.js';
import { fillingScale, frameSizeOf, isOverlay } from '../overlay.js';
import type { Document, MediaKind } from './document.js';
import type { Slot } from './layout.js';
import { markersOf } from './markers.js';
import { mediaOf } from './media.js';
import { playbackOf, type Playback } from './playback.js';

/** The sequence that an item lies in. */
export interface Surroundings {
  readonly document: Document;
  readonly sequence: XmlElement;
  readonly kind: MediaKind;
  readonly rate: Rational;
  /** Reads a sequence that is nested in this one. */
  readonly nest: (sequence: XmlElement) => Stack;
}

/** A clip, or a stack for a nested sequence. */
export function itemOf(slot: Slot, around: Surroundings): Item {
  const { node } = slot;
  const { document, kind } = around;
  const rate = countingRate(slot, around.rate);
  const inner = document.child(node, 'sequence');
  const item = inner ? around.nest(inner) : new Clip({ mediaReference: mediaOf(node, rate, document) });
  const media = item instanceof Clip ? item.mediaReference : undefined;
  const available = media?.availableRange;
  const innerFrames = numberField(inner, 'duration');
  const mediaSeconds = innerFrames
    ? Rational.from(innerFrames).divide(rateField(inner) ?? rate)
    : available?.duration.toRational();

  const own = (frames: number): Rational => rate.divide(around.rate).multiply(frames);
  const use = {
    item: node,
    rate,
    inFrame: inFrameOf(node),
    headFrames: own(slot.from - slot.start),
    shownFrames: own(slot.to - slot.from),
    wholeFrames: own(slot.end - slot.start),
    mediaFrames: mediaSeconds?.multiply(rate),
  };
  const isTimeless = media?.still === true || media instanceof GeneratorReference;
  const { frame, effect }: Playback = isTimeless
    ? { frame: use.headFrames.add(use.inFrame) }
    : playbackOf(use, document.context);
  if (!isTimeless && !effect && kind === 'video') checkLength(node, use.wholeFrames, document);

  const start = frame.divide(rate).add(available?.startTime.toRational() ?? 0);
  item.name = textField(node, 'name') ?? media?.name ?? item.name;
  item.enabled = flagField(node, 'enabled') ?? true;
  item.sourceRange = new TimeRange(
    RationalTime.fromRational(start, rate),
    new RationalTime(slot.to - slot.from, around.rate),
  );
  item.markers = markersOf(node, rate, start.subtract(use.headFrames.add(use.inFrame).divide(rate)));
  item.effects = [...(effect ? [effect] : []), ...filtersOf(node)];
  item.overlay = kind === 'video' && isOverlay(node, fullScaleOf(node, inner, around));
  const kept = Object.entries({
    alphatype: textField(node, 'alphatype')?.replace(/^none$/, ''),
    compositemode: textField(node, 'compositemode')?.replace(/^normal$/, ''),
    sourceTrack: kind === 'audio' && numberField(childElement(node, 'sourcetrack'), 'trackindex'),
  }).filter(([, value]) => value);
  if (kept.length > 0)
    item.metadata.fcp7 = { ...(item.metadata.fcp7 as object), ...Object.fromEntries(kept) };
  return item;
}

/** Final Cut writes -1 for an in point that was never set. */
const inFrameOf = (node: XmlElement): number => Math.max(0, numberField(node, 'in') ?? 0);

const spanOf = (node: XmlElement): number => (numberField(node, 'out') ?? NaN) - inFrameOf(node);

/** `in` and `out` count at the item's rate, unless it states its file's and its length shows the sequence's. */
function countingRate({ node, start, end }: Slot, sequenceRate: Rational): Rational {
  const stated = rateField(node) ?? sequenceRate;
  if (stated.equals(sequenceRate)) return stated;
  const converted = (spanOf(node) * sequenceRate.toNumber()) / stated.toNumber();
  return spanOf(node) === end - start && Math.abs(converted - (end - start)) > 2 ? sequenceRate : stated;
}

function checkLength(node: XmlElement, wholeFrames: Rational, { context }: Document): void {
  // Premiere's `out` is often a frame short.
  if (!(spanOf(node) > 0) || Math.abs(spanOf(node) - wholeFrames.toNumber()) <= 2) return;
  context.warn({
    code: 'FCP7_LENGTH_MISMATCH',
    line: node.line,
    message: `The clip ${quote(textField(node, 'name') ?? '')} takes ${spanOf(node)} frames of its media for ${wholeFrames.round()} of the sequence, but has no speed change. It is read at normal speed from its in point.`,
  });
}

function fullScaleOf(
  node: XmlElement,
  inner: XmlElement | undefined,
  { document, sequence }: Surroundings,
): number {
  // Resolve's scale is relative to a picture that already fits. It alone gives every clip a composite mode
  // and its sequences no identity.
  const isResolve =
    childElement(node, 'compositemode') &&
    !childElement(sequence, 'uuid') &&
    sequence.attributes.id === undefined;
  return isResolve
    ? 100
    : fillingScale(frameSizeOf(inner ?? document.child(node, 'file')), frameSizeOf(sequence));
}

function filtersOf(node: XmlElement): Effect[] {
  return childElements(node, 'filter')
    .filter((filter) => effectIdOf(filter) !== 'timeremap')
    .map((filter) => {
      const effect = childElement(filter, 'effect');
      return new Effect({
        name: textField(effect, 'name'),
        effectName: textField(effect, 'effectid'),
        enabled: flagField(filter, 'enabled'),
        metadata: { fcp7: { filter: keep(filter) } },
      });
    });
}

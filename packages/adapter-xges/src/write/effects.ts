import { LinearTimeWarp, quote, TimeMap, type Item, type Rational } from '@cueline/core';
import { element, type XmlElement } from '@cueline/xml';
import { formatStructure } from '../structure/format.js';
import { TRACK_ID, TRACK_TYPE, type Kind } from '../vocabulary.js';
import type { Job } from './job.js';
import { bindingsOf, keptIn, textOf } from './kept.js';

/** The `<effect>` elements of a clip's picture or sound: those that came from GES, last applied first, then its speed. */
export function effectElements(
  item: Item,
  kind: Kind,
  rate: Rational,
  clipId: string,
  { warn }: Job,
): XmlElement[] {
  const effectElement = (
    assetId: string,
    settings: string | undefined,
    active = true,
    bindings: XmlElement[] = [],
  ): XmlElement =>
    element(
      'effect',
      {
        'asset-id': assetId,
        'clip-id': clipId,
        'type-name': 'GESEffect',
        'track-type': TRACK_TYPE[kind],
        'track-id': TRACK_ID[kind],
        properties: formatStructure('properties', { active, 'track-type': ['int', TRACK_TYPE[kind]] }),
        metadatas: 'metadatas;',
        'children-properties': settings ?? 'properties;',
      },
      bindings,
    );

  const elements = item.effects.toReversed().flatMap((effect) => {
    if (effect instanceof LinearTimeWarp || effect instanceof TimeMap) return [];
    const kept = keptIn(effect);
    const assetId = textOf(kept.assetId);
    if (assetId)
      return effectElement(assetId, textOf(kept.childrenProperties), effect.enabled, bindingsOf(kept, -1));
    warn({
      code: 'XGES_EFFECT_LOST',
      message: `The effect ${quote(effect.name || effect.effectName)} of ${quote(item.name)} is not GStreamer's, and was left out.`,
    });
    return [];
  });
  if (rate.equals(1)) return elements;
  const speed =
    kind === 'Video'
      ? effectElement('videorate', formatStructure('properties', { 'GstVideoRate::rate': rate.toNumber() }))
      : effectElement(
          'pitch',
          formatStructure('properties', { 'GstPitch::tempo': ['float', rate.toNumber()] }),
        );
  return [...elements, speed];
}

import {
  Gap,
  quote,
  RationalTime,
  Track,
  TrackKind,
  Transition,
  TransitionType,
  type Composable,
} from '@cueline/core';
import { childElement, type XmlElement } from '@cueline/xml';
import { flagField, textField } from '../fields.js';
import { keep } from '../kept.js';
import { itemOf, type Surroundings } from './item.js';
import { layoutOf, type Crossing } from './layout.js';

/** One track of a sequence. `index` counts from 0 within its kind. */
export function trackOf(node: XmlElement, index: number, around: Surroundings): Track {
  const { document, kind, rate } = around;
  const { slots, crossings } = layoutOf(node, rate, document);
  const frames = (count: number): RationalTime => new RationalTime(count, rate);
  const children: Composable[] = [];
  let [cursor, next] = [0, 0];

  /** Adds the transitions whose cut is the cursor. Those before it were at no cut. */
  const addTransitions = (upTo = cursor): void => {
    for (let one = crossings[next]; one && one.cut <= upTo; one = crossings[++next]) {
      if (one.cut === cursor) children.push(transitionOf(one, frames));
      else {
        const message = `The transition at frame ${one.cut} lies at no cut, and was left out.`;
        document.context.warn({ code: 'FCP7_STRAY_TRANSITION', line: one.node.line, message });
      }
    }
  };
  for (const slot of slots) {
    const from = Math.max(cursor, slot.from);
    if (from > slot.from) {
      // Premiere lets sound overlap where it has left out a cross fade.
      document.context[kind === 'video' ? 'warn' : 'note']({
        code: 'FCP7_OVERLAP',
        line: slot.node.line,
        message: `The clip ${quote(textField(slot.node, 'name') ?? '')} starts at frame ${slot.from}, where its track is not free until ${from}. That part of it was left out.`,
      });
    }
    if (slot.to <= from) continue;
    addTransitions();
    if (from > cursor) children.push(new Gap({ duration: frames(from - cursor) }));
    cursor = from;
    addTransitions();
    children.push(itemOf({ ...slot, from }, around));
    cursor = slot.to;
  }
  addTransitions(Infinity);

  const label = node.attributes['MZ.TrackName'] ?? textField(node, 'name') ?? '';
  return new Track({
    name: label || `${kind === 'video' ? 'V' : 'A'}${index + 1}`,
    kind: kind === 'video' ? TrackKind.Video : TrackKind.Audio,
    enabled: flagField(node, 'enabled'),
    children,
  });
}

function transitionOf(
  { node, start, cut, end }: Crossing,
  frames: (count: number) => RationalTime,
): Transition {
  const effect = childElement(node, 'effect');
  const isDissolve = /cross ?(?:dissolve|fade)/i.test(
    textField(effect, 'effectid') ?? textField(effect, 'name') ?? '',
  );
  return new Transition({
    name: textField(effect, 'name'),
    transitionType: isDissolve ? TransitionType.SMPTE_Dissolve : TransitionType.Custom,
    inOffset: frames(cut - start),
    outOffset: frames(end - cut),
    metadata: effect && { fcp7: { effect: keep(effect) } },
  });
}

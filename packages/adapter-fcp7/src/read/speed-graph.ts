import { Rational } from '@cueline/core';
import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { numberField } from '../fields.js';

/** At frame `when` of the retimed clip, frame `value` of the media is shown. */
export interface GraphKey {
  readonly when: Rational;
  readonly value: Rational;
}

/** Premiere sometimes writes an overflowed integer as a key's value. No media has this many frames. */
const IMPOSSIBLE_FRAMES = 1e8;

/** The `graphdict` of a Time Remap filter, as straight lines between its keys. */
export class SpeedGraph {
  private constructor(
    private readonly keys: readonly GraphKey[],
    /** Whether a key has Bézier handles. */
    readonly isCurved: boolean,
  ) {}

  /** The graph in a parameter, if it has two keys or more. `inFrame` is the clip's in point. */
  static of(parameter: XmlElement | undefined, inFrame: number): SpeedGraph | undefined {
    const nodes = childElements(parameter, 'keyframe');
    const keys = nodes
      .map((node) => ({
        node,
        when: numberField(node, 'when') ?? NaN,
        value: numberField(node, 'value') ?? NaN,
      }))
      .filter(({ when, value }) => !Number.isNaN(when) && value > -1000 && value < IMPOSSIBLE_FRAMES)
      .sort((a, b) => a.when - b.when)
      .filter(({ when }, index, all) => when !== all[index + 1]?.when);
    const [first, last] = [keys[0], keys.at(-1)];
    if (!first || !last || first === last) return undefined;

    // Some programs count `when` from the in point or along the sequence, but they still flag the key at the in point.
    const flagged = keys.find(({ node }) => childElement(node, 'speedkfin'));
    const shift = flagged && (inFrame < first.when || inFrame >= last.when) ? inFrame - flagged.when : 0;
    return new SpeedGraph(
      keys.map(({ when, value }) => ({ when: Rational.from(when + shift), value: Rational.from(value) })),
      nodes.some((node) => childElement(node, 'inbez') ?? childElement(node, 'outbez')),
    );
  }

  /** The graph from one frame to another, with a key at both. */
  between(from: Rational, to: Rational): GraphKey[] {
    const inner = this.keys.filter(({ when }) => from.lessThan(when) && when.lessThan(to));
    return [{ when: from, value: this.at(from) }, ...inner, { when: to, value: this.at(to) }];
  }

  /** Beyond its ends, the graph goes straight on. */
  private at(when: Rational): Rational {
    const next = this.keys.findIndex((key) => when.lessThan(key.when));
    const index = next < 0 ? this.keys.length - 1 : Math.max(1, next);
    const [a, b] = this.keys.slice(index - 1, index + 1) as [GraphKey, GraphKey];
    return a.value.add(when.subtract(a.when).multiply(slopeOf(a, b)));
  }
}

/** Media frames per clip frame between two keys. */
export const slopeOf = (a: GraphKey, b: GraphKey): Rational =>
  b.value.subtract(a.value).divide(b.when.subtract(a.when));

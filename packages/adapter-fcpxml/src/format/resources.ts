import { CuelineError, quote, Rational, type Problem } from '@cueline/core';
import { childElements, type XmlElement } from '@cueline/xml';
import { rateNamed } from './conform.js';
import type { Kept } from './kept.js';
import { problemAt } from './story.js';
import { timeOf } from './times.js';

/** The assets, formats, effects and nested sequences of a document, by id. */
export class Resources {
  /** What is kept of each element, so that the copies of a compound clip share it. */
  readonly kept = new Map<XmlElement, Kept>();
  private readonly byId = new Map<string, XmlElement>();

  constructor(root: XmlElement, warn: (problem: Problem) => void) {
    // Up to version 1.3 they were inside the project.
    const lists = [root, ...childElements(root, 'project')].flatMap((node) =>
      childElements(node, 'resources'),
    );
    for (const resource of lists.flatMap((list) => childElements(list))) {
      const { id = '' } = resource.attributes;
      const first = this.byId.get(id);
      if (first) warn(duplicateId(resource, first));
      else if (id !== '') this.byId.set(id, resource);
    }
  }

  /** All of them, in order. */
  all(): XmlElement[] {
    return [...this.byId.values()];
  }

  /** What an attribute refers to, if anything. */
  find(node: XmlElement | undefined, attribute = 'ref'): XmlElement | undefined {
    return this.byId.get(node?.attributes[attribute] ?? '');
  }

  /** What an element's `ref` refers to. Refuses a dangling one. */
  require(node: XmlElement): XmlElement {
    const resource = this.find(node);
    if (resource) return resource;
    throw new CuelineError(danglingRef(node, 'ref'));
  }

  /** The frames per second of an element's format, if it has one that moves. */
  rateOf(node: XmlElement | undefined): Rational | undefined {
    const format = this.find(node, 'format');
    if (!format) return undefined;
    const frame = timeOf(format, 'frameDuration');
    if (frame?.sign) return Rational.ONE.divide(frame);
    // A name of Final Cut Pro's own, such as FFVideoFormat1080p2997, is a whole format.
    const [, scan, digits = ''] =
      /^FFVideoFormat.*\d([pi])(\d{2,5})$/.exec(format.attributes.name ?? '') ?? [];
    const rate = rateNamed(digits.length > 3 ? `${digits.slice(0, -2)}.${digits.slice(-2)}` : digits);
    return scan === 'i' && rate?.compare(30) === 1 ? rate.divide(2) : rate;
  }
}

/** An attribute names nothing in the document. */
export function danglingRef(node: XmlElement, attribute: string): Problem {
  const id = node.attributes[attribute];
  return problemAt(
    node,
    'FCPXML_DANGLING_REF',
    id === undefined
      ? `It has no ${attribute}.`
      : `Its ${attribute}, ${quote(id)}, is the id of nothing in the file.`,
    `Correct the ${attribute}, add what it should name, or export the project again.`,
  );
}

/** Two elements share an id. */
export const duplicateId = (node: XmlElement, first: XmlElement): Problem =>
  problemAt(
    node,
    'FCPXML_DUPLICATE_ID',
    `The id ${quote(node.attributes.id ?? '')} already belongs to the <${first.name}> on line ${first.line ?? 1}, which is the one used.`,
    'Give each its own id.',
  );

import type { TextRun } from '@cueline/core';
import { childElement, childElements, textOf, type XmlElement } from '@cueline/xml';

/** The attribute of a `<text-style>` for each letter of a run's emphasis. */
export const EMPHASES = Object.freeze({ b: 'bold', i: 'italic', u: 'underline' });

/** The text of a title or caption. Each `<text>` is a block of its own, and so begins a line. */
export function runsOf(node: XmlElement): TextRun[] {
  const styles = new Map(
    childElements(node, 'text-style-def').map((style) => [
      style.attributes.id,
      childElement(style, 'text-style'),
    ]),
  );
  const runOf = (part: XmlElement | string): TextRun => {
    if (typeof part === 'string') return { text: part, emphasis: '' };
    const style = { ...styles.get(part.attributes.ref)?.attributes, ...part.attributes };
    const letters = Object.entries(EMPHASES).flatMap(([letter, name]) => (style[name] === '1' ? letter : []));
    return { text: textOf(part), emphasis: letters.join('') };
  };
  return childElements(node, 'text').flatMap((block, index) => [
    ...(index > 0 ? [runOf('\n')] : []),
    ...block.children.map(runOf),
  ]);
}

/** Runs as plain text. */
export const plainText = (runs: readonly TextRun[]): string => runs.map(({ text }) => text).join('');

/** The language in a caption's role, such as `iTT?captionFormat=ITT.en-GB`. */
export const languageOf = (role = ''): string | undefined =>
  /\?captionFormat=[^.]*\.([\w-]+)/.exec(role)?.[1];

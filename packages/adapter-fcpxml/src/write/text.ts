import type { TextRun } from '@cueline/core';
import { childElements, element, type XmlElement } from '@cueline/xml';
import { EMPHASES, plainText, runsOf } from '../format/text.js';

const CAPTION_STYLE = {
  font: '.AppleSystemUIFont',
  fontSize: 13,
  fontColor: '1 1 1 1',
  backgroundColor: '0 0 0 1',
};
const TITLE_STYLE = { font: 'Helvetica', fontSize: 63, fontColor: '1 1 1 1', alignment: 'center' };

/** Makes a title or caption say a text. Its kept styling stays if it says that already. */
export function setText(node: XmlElement, text: string, storedRuns?: unknown): void {
  if (plainText(runsOf(node)) === text) return;
  const runs = isRuns(storedRuns) && plainText(storedRuns) === text ? storedRuns : [{ text, emphasis: '' }];
  const isCaption = node.name === 'caption';
  const styles = [...new Set(runs.map(({ emphasis }) => emphasis))].map((emphasis) => {
    const switches = Object.entries(EMPHASES).map(
      ([letter, name]) => [name, emphasis.includes(letter) ? 1 : undefined] as const,
    );
    const style = element('text-style', {
      ...(isCaption ? CAPTION_STYLE : TITLE_STYLE),
      ...Object.fromEntries(switches),
    });
    return element('text-style-def', { id: `style-${emphasis}` }, [style]);
  });
  const parts = runs.map((run) => element('text-style', { ref: `style-${run.emphasis}` }, [run.text]));
  node.children = [
    element('text', { placement: isCaption ? 'bottom' : undefined }, parts),
    ...styles,
    ...childElements(node).filter(({ name }) => name !== 'text' && name !== 'text-style-def'),
  ];
}

const isRuns = (value: unknown): value is TextRun[] =>
  Array.isArray(value) &&
  value.every(
    (run: Partial<TextRun> | null) => typeof run?.text === 'string' && typeof run.emphasis === 'string',
  );

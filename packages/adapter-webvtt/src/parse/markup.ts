import type { TextRun } from '@cueline/core';
import { decodeHTML } from 'entities/decode';

/** The elements of cue text. Other tags are ignored (WebVTT, 6.4). */
const TAG = /^<(\/?)(b|i|u|c|v|lang|ruby|rt)(?:[\s.>]|$)/;

/** Cue text without its tags and with its character references decoded. */
export function parseMarkup(markup: string): TextRun[] {
  const runs: TextRun[] = [];
  const open: { name: string; emphasis: string }[] = [];
  // Any `<` opens a tag, which runs to the next `>` or the end.
  for (const [token] of markup.matchAll(/<[^>]*>?|[^<]+/g)) {
    const { name: current, emphasis = '' } = open.at(-1) ?? {};
    const [, slash, name] = TAG.exec(token) ?? [];
    if (!token.startsWith('<')) runs.push({ text: decodeHTML(token), emphasis });
    else if (name && !slash) open.push({ name, emphasis: withLetter(emphasis, name) });
    else if (name === 'ruby' && current === 'rt') open.splice(-2);
    else if (name === current) open.pop();
  }
  return runs;
}

const withLetter = (emphasis: string, name: string): string =>
  'biu'.includes(name) && !emphasis.includes(name) ? emphasis + name : emphasis;

/** What a viewer reads of cue text. */
export const plainText = (markup: string): string =>
  parseMarkup(markup)
    .map((run) => run.text)
    .join('');

import type { TextRun } from '@cueline/core';

const escape = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\0', '\uFFFD');

const wrap = (text: string, tag: string): string => `<${tag}>${text}</${tag}>`;

/** Cue text that shows these runs. A blank line would end the cue, so none is kept. */
export function cueText(runs: readonly TextRun[]): string {
  return runs
    .map(({ text, emphasis }) => Array.from(emphasis).reduceRight(wrap, escape(text)))
    .join('')
    .split(/[\r\n]/)
    .filter((line) => /[^ \t\f\v]/.test(line))
    .join('\n');
}

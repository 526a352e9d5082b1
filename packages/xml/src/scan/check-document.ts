import { quote, type Limits } from '@cueline/core';
import { Scanner } from './scanner.js';
import { TextWindow } from './text-window.js';

/**
 * Checks that a whole document is well-formed. Gives its text without the DOCTYPE and processing instructions, and
 * the line of each element in document order.
 */
export function checkDocument(text: string, limits: Limits): { content: string; lines: number[] } {
  const window = new TextWindow();
  window.text = text;
  window.ended = true;
  const lines: number[] = [];
  let content = '';
  let copied = 0;
  const scanner = new Scanner(
    window,
    // The limit on tokens bounds what a stream holds in memory, and this text is there already.
    { ...limits, tokenLength: Infinity },
    {
      open: (_, line) => lines.push(line),
      skip(start, end) {
        content += text.slice(copied, start);
        copied = end;
      },
    },
  );
  while (scanner.step());
  const unclosed = scanner.finish() ? scanner.open.at(-1) : undefined;
  if (unclosed) {
    scanner.malformed(
      `The file ends while ${quote(unclosed.name)} from line ${unclosed.line} is still open.`,
      text.length,
    );
  }
  return { content: content + text.slice(copied), lines };
}

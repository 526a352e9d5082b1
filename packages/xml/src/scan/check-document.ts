import { quote, type Limits } from '@cueline/core';
import { Scanner } from './scanner.js';
import type { Attribute } from './tag.js';
import { TextWindow } from './text-window.js';

/** What a start tag says besides its name. */
export interface StartTag {
  readonly line: number;
  readonly attributes: Record<string, string>;
}

/**
 * Checks that a whole document is well-formed. Gives its text without the DOCTYPE and processing instructions, and
 * its start tags in document order.
 */
export function checkDocument(text: string, limits: Limits): { content: string; tags: StartTag[] } {
  const window = new TextWindow();
  window.text = text;
  window.ended = true;
  const tags: StartTag[] = [];
  let content = '';
  let copied = 0;
  const scanner = new Scanner(
    window,
    // The limit on tokens bounds what a stream holds in memory, and this text is there already.
    { ...limits, tokenLength: Infinity },
    {
      open: (tag, line) => tags.push({ line, attributes: recordOf(tag.attributes) }),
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
  return { content: content + text.slice(copied), tags };
}

function recordOf(attributes: readonly Attribute[]): Record<string, string> {
  let record: Record<string, string> = {};
  for (const { name, value } of attributes) {
    // Unlike an assignment, a computed key makes `__proto__` an ordinary property.
    if (name === '__proto__') record = { ...record, [name]: value };
    else record[name] = value;
  }
  return record;
}

import { localName, NAME } from './grammar.js';
import { markupEnd } from './markup-end.js';

/**
 * The name of the root element, without its prefix, from the first characters of a file. It is `undefined` if the
 * text is not XML or ends before that name does.
 */
export function rootElementName(headText: string): string | undefined {
  const next = new RegExp(String.raw`\s*<(?:[!?]|(${NAME})[\s/>])`, 'y');
  for (let match = next.exec(headText); match; match = next.exec(headText)) {
    if (match[1] !== undefined) return localName(match[1]);
    const end = markupEnd(headText, next.lastIndex - 2);
    if (end < 0) break;
    next.lastIndex = end;
  }
  return undefined;
}

import { CuelineError, limitError, type Limits, type Problem } from '@cueline/core';
import { NAME, SPACE } from './grammar.js';
import { markupEnd } from './markup-end.js';
import { decodeText } from './references.js';

/** Checks well-formedness. Gives the text without DOCTYPE and instructions, and the line of each start tag. */
export function checkDocument(text: string, limits: Limits): { content: string; lines: number[] } {
  const tag = new RegExp(`<(/?)(${NAME})`, 'y');
  const attribute = new RegExp(`${SPACE}+(${NAME})${SPACE}*=${SPACE}*(?:"[^<"]*"|'[^<']*')`, 'y');
  const tagEnd = new RegExp(`${SPACE}*(/?)>`, 'y');
  const where = (index: number) => {
    const before = text.slice(0, index);
    return { line: before.split('\n').length, column: index - before.lastIndexOf('\n') };
  };
  const refuse = (problem: Problem, index: number): never => {
    throw new CuelineError({ ...problem, ...where(index) });
  };
  const fail = (message: string, index: number) =>
    refuse(
      { code: 'XML_MALFORMED', message, remedy: 'Export the file again, or mend it at that place.' },
      index,
    );
  const open: string[] = [];
  const lines: number[] = [];
  let [content, kept, at, line, nextBreak] = ['', 0, 0, 1, text.indexOf('\n')];
  while (at < text.length) {
    const start = at;
    if (text[at] !== '<') {
      at = text.indexOf('<', at);
      if (at < 0) at = text.length;
      if (open.length === 0 && text.slice(start, at).trim())
        fail('There is text outside the root element.', start);
    } else if (text[at + 1] === '!' || text[at + 1] === '?') {
      at = markupEnd(text, at);
      if (at < 0) fail('The file ends inside this markup.', start);
      if (!text.startsWith('<![CDATA[', start)) [content, kept] = [content + text.slice(kept, start), at];
      continue;
    } else {
      tag.lastIndex = at;
      const [, slash, name = ''] = tag.exec(text) ?? fail('A "<" starts no tag.', at);
      const seen = new Set<string | undefined>();
      attribute.lastIndex = at = tag.lastIndex;
      for (let match; !slash && (match = attribute.exec(text)); at = attribute.lastIndex) {
        if (seen.has(match[1])) fail(`<${name}> repeats an attribute.`, at);
        seen.add(match[1]);
      }
      tagEnd.lastIndex = at;
      const [, empty] = tagEnd.exec(text) ?? fail(`The tag <${name}> is malformed.`, at);
      at = tagEnd.lastIndex;
      if (slash) {
        if (open.pop() !== name) fail(`</${name}> does not match the open element.`, start);
      } else {
        if (open.length === 0 && lines.length > 0) fail('There is a second root element.', start);
        if (open.length >= limits.depth) throw limitError('depth', limits, where(start));
        for (; nextBreak >= 0 && nextBreak < start; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
        lines.push(line);
        if (!empty) open.push(name);
      }
    }
    decodeText(text.slice(start, at), (problem, index) => refuse(problem, start + index));
  }
  if (open.length > 0 || lines.length === 0) fail('The file ends before its root element does.', at);
  return { content: content + text.slice(kept), lines };
}

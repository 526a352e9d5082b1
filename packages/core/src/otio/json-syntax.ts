import { CuelineError, limitError, quote, type Limits } from '../errors/index.js';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|Inf(?:inity)?|NaN)|true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Throws for the first fault of syntax or depth that starts before `end`, with its line and column.
 * `JSON.parse` has no depth limit, and whether it names a position depends on the engine.
 */
export function checkJsonSyntax(text: string, limits: Limits, end = Infinity): void {
  const closers: string[] = [];
  let at = 0;

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (character: string | undefined): boolean => {
    skip(SPACE);
    if (character === undefined || text[at] !== character) return false;
    at++;
    return true;
  };
  const takeString = (): boolean => {
    if (!take('"')) return false;
    do skip(PLAIN_TEXT);
    while (skip(ESCAPE));
    if (text[at] !== '"') throw malformed(text, at, 'the rest of a string');
    at++;
    return true;
  };

  while (at < end) {
    if (closers.at(-1) === '}') {
      if (!takeString()) throw malformed(text, at, 'a key in double quotes');
      if (!take(':')) throw malformed(text, at, 'a colon');
    }
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer) {
      if (closers.push(closer) > limits.depth) throw limitError('depth', limits, positionOf(text, at - 1));
      if (!take(closer)) continue;
      closers.pop();
    } else if (!takeString() && !skip(SCALAR)) {
      throw malformed(text, at, 'a value');
    }
    while (take(closers.at(-1))) closers.pop();
    const open = closers.at(-1);
    if (open === undefined && at === text.length) return;
    if (open === undefined) throw malformed(text, at, 'the end of the file');
    if (!take(',')) throw malformed(text, at, `a comma or ${open}`);
  }
}

function malformed(text: string, at: number, expected: string): CuelineError {
  const cutOff = at >= text.length;
  return new CuelineError({
    ...positionOf(text, at),
    code: 'OTIO_MALFORMED',
    message: `This is not valid JSON: expected ${expected}, but ${cutOff ? 'the file ends' : `found ${quote(text.slice(at, at + 12))}`}.`,
    remedy: cutOff ? 'The file may have been cut off; export it again.' : 'Correct it, or export it again.',
  });
}

function positionOf(text: string, at: number): { line: number; column: number } {
  const lineEnd = /\r\n?|\n/g;
  let [line, start] = [1, 0];
  while (lineEnd.test(text) && lineEnd.lastIndex <= at) [line, start] = [line + 1, lineEnd.lastIndex];
  return { line, column: at - start + 1 };
}

/** The label of an object that carries a number's spelling through `JSON.parse`. No real schema has it. */
export const SPELLED_NUMBER = '#number';

/** A `.0` that ends a number, unless in a time: those are most of a file's, and floats whatever their spelling. */
const WHOLE_FLOAT =
  /\.0+(?!\d)(?<!"RationalTime\.1",\s*"rate": ?[\d.]{1,30}(?:,\s*"value": ?-?[\d.]{1,30})?)/y;
/** Spelled out, because the engine then skips ahead by many characters at a time. */
const LONG_NUMBER = new RegExp(`${'\\d'.repeat(16)}+`, 'g');
const NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|Inf(?:inity)?|NaN)$/;
/** Longer integers are read as doubles: turning digits into a bigint and back takes more than linear time. */
const INTEGER = /^-?\d{1,10000}$/;
const WORD_CHARACTER = /[\w.+-]/;

/** The text, with NaN, infinities, long integers and whole floats wrapped in objects that keep their spelling. */
export function protectNumbers(text: string): string {
  const isInString = stringTracker(text);
  let result = '';
  let copied = 0;
  let end = 0;
  for (let start of suspectsIn(text)) {
    if (start < end) continue;
    for (end = start; WORD_CHARACTER.test(text.charAt(end));) end++;
    while (WORD_CHARACTER.test(text.charAt(start - 1))) start--;
    const word = text.slice(start, end);
    const hasDecimals = Math.abs(Number(word) % 1) > 0;
    if (hasDecimals || !NUMBER.test(word) || isInString(start)) continue;
    result += `${text.slice(copied, start)}{"OTIO_SCHEMA":"${SPELLED_NUMBER}","text":"${word}"}`;
    copied = end;
  }
  return result + text.slice(copied);
}

/** Where `JSON.parse` might refuse or blur a number. One pattern for it all would take longer than the parse. */
function suspectsIn(text: string): number[] {
  const found = Array.from(text.matchAll(LONG_NUMBER), (match) => match.index);
  const wholeFloat = new RegExp(WHOLE_FLOAT);
  for (const sign of ['.0', 'NaN', 'Inf']) {
    for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) {
      wholeFloat.lastIndex = at;
      if (sign !== '.0' || wholeFloat.test(text)) found.push(at);
    }
  }
  return found.sort((a, b) => a - b);
}

/** Tells whether positions, asked in rising order, are inside a string. */
function stringTracker(text: string): (position: number) => boolean {
  let at = 0;
  let inside = false;
  return (position) => {
    // No string goes over a line end, so there is no need to look further back.
    let lineStart = position;
    while (lineStart > at && text[lineStart - 1] !== '\n') lineStart--;
    if (lineStart > at) [at, inside] = [lineStart, false];
    for (; at < position; at++) {
      if (text[at] === '"') inside = !inside;
      else if (text[at] === '\\') at++;
    }
    return inside;
  };
}

/** The value of a protected number: a bigint for an integer that a double cannot hold. */
export function readNumber(word: string): { value: number | bigint; isFloat: boolean } {
  const value = Number(word.replace(/Inf$/, 'Infinity'));
  if (!INTEGER.test(word)) return { value, isFloat: true };
  return { value: Number.isSafeInteger(value) ? value : BigInt(word), isFloat: false };
}

/** A number as OpenTimelineIO spells a double: `24.0`, `0.5`, `NaN`, `-Infinity`. */
export function spellFloat(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

/** JSON text that goes into the output as it is. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** The label of an object that carries a number's spelling through `JSON.parse`. No real schema has it. */
export const SPELLED_NUMBER = '#number';

/** The `.0`s of an ordinary time, which are most of a file's and are floats whatever their spelling. */
const IN_TIME = String.raw`"RationalTime\.1",\s*"rate": ?[\d.]+(?:,\s*"value": ?-?[\d.]+)?`;
/** From a sign of what `JSON.parse` would refuse or blur, to the end of the word that holds it. */
const SUSPECT = String.raw`(?:\.0+(?!\d)(?<!${IN_TIME})|\d[eE]|\d{16}|NaN|Inf)[\w.+-]*`;
const NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|Inf(?:inity)?|NaN)$/;
/** Longer integers are read as doubles: turning digits into a bigint and back takes more than linear time. */
const INTEGER = /^-?\d{1,10000}$/;
const WORD_CHARACTER = /[\w.+-]/;

/** The text, with NaN, infinities, long integers and whole floats wrapped in objects that keep their spelling. */
export function protectNumbers(text: string): string {
  const suspects = new RegExp(SUSPECT, 'g');
  const isInString = stringTracker(text);
  let result = '';
  let copied = 0;
  for (let match = suspects.exec(text); match; match = suspects.exec(text)) {
    const end = suspects.lastIndex;
    if (text[end] === '"') continue;
    let start = match.index;
    while (WORD_CHARACTER.test(text.charAt(start - 1))) start--;
    const word = text.slice(start, end);
    const hasDecimals = Math.abs(Number(word) % 1) > 0;
    if (hasDecimals || !NUMBER.test(word) || isInString(start)) continue;
    result += `${text.slice(copied, start)}{"OTIO_SCHEMA":"${SPELLED_NUMBER}","text":"${word}"}`;
    copied = end;
  }
  return result + text.slice(copied);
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

import type { TextOptions } from './source.js';

/** Makes a function that turns CRLF and CR into LF and drops NULs, in text that arrives in pieces. */
export function textCleaner({ keepNul = false }: TextOptions = {}): (piece: string) => string {
  let afterReturn = false;
  return (piece) => {
    let text = !keepNul && piece.includes('\0') ? piece.replace(/\0+/g, '') : piece;
    if (text === '') return text;
    const skip = afterReturn && text.startsWith('\n');
    afterReturn = text.endsWith('\r');
    if (skip) text = text.slice(1);
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  };
}

import { quote, type Problem } from '@cueline/core';
import { NAME } from './grammar.js';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = new RegExp(`&(?:(#[0-9]+|#x[0-9A-Fa-f]+|${NAME});)?`, 'g');

/** Throws for a problem at an index into the text being decoded. */
export type Refuse = (problem: Problem, index: number) => never;

/** Replaces character references and the five predefined entities. No other entity is ever expanded. */
export function decodeText(raw: string, refuse: Refuse): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(
    REFERENCE,
    (_, body: string | undefined, index: number) => characterOf(body ?? '') ?? refuse(problemOf(body), index),
  );
}

/** As {@link decodeText}, after turning literal tabs and line breaks into spaces (XML 1.0, 3.3.3). */
export function decodeAttribute(raw: string, refuse: Refuse): string {
  return /[&\t\n\r]/.test(raw) ? decodeText(raw.replace(/[\t\n\r]/g, ' '), refuse) : raw;
}

function characterOf(body: string): string | undefined {
  if (!body.startsWith('#')) return PREDEFINED.get(body);
  const code = Number(`0${body.slice(1)}`);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code > 0 && code <= 0x10ffff && !isSurrogate ? String.fromCodePoint(code) : undefined;
}

function problemOf(body: string | undefined): Problem {
  if (body === undefined) {
    return { code: 'XML_MALFORMED', message: 'An "&" stands alone.', remedy: 'Write it as "&amp;".' };
  }
  const remedy = 'Write the text itself in its place.';
  const reference = quote(`&${body};`);
  return body.startsWith('#')
    ? { code: 'XML_MALFORMED', message: `${reference} is not a character.`, remedy }
    : {
        code: 'XML_ENTITY',
        message: `${reference} is not built into XML, and DTD entities are never expanded.`,
        remedy,
      };
}

import { quote, type Problem } from '@cueline/core';
import { NAME } from './grammar.js';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = new RegExp(`&(#[0-9]+|#x[0-9A-Fa-f]+|${NAME});`, 'y');

/** Throws for a problem at an index into the text being decoded. */
export type Refuse = (problem: Problem, index: number) => never;

/**
 * Replaces character references and the five predefined entities. No other entity is ever expanded. An `&` that
 * starts no reference stands for itself if `allowsLone` says so.
 */
export function decodeText(raw: string, refuse: Refuse, allowsLone?: (index: number) => boolean): string {
  let decoded = '';
  let copied = 0;
  for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', at + 1)) {
    REFERENCE.lastIndex = at;
    const body = REFERENCE.exec(raw)?.[1];
    if (body === undefined && allowsLone?.(at)) continue;
    decoded += raw.slice(copied, at) + (characterOf(body ?? '') ?? refuse(problemOf(body), at));
    copied = REFERENCE.lastIndex;
  }
  return copied === 0 ? raw : decoded + raw.slice(copied);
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

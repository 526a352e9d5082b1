import { quote } from '@cueline/core';
import type { XmlElement } from '@cueline/xml';
import { parseStructure } from '../structure/parse.js';
import { badValue, parseNanoseconds, type Structure, type Where } from '../structure/structure.js';

/** An element's place, for a message. */
export function whereIs({ name, attributes: { id }, line }: XmlElement): Where {
  return { line, place: id === undefined ? `<${name}>` : `<${name} id=${quote(id)}>` };
}

/** An attribute that holds a structure. Without the element or the attribute, it has no fields. */
export function structureIn(
  node: XmlElement | undefined,
  name: 'properties' | 'children-properties' | 'metadatas' | 'caps',
): Structure {
  return parseStructure(node?.attributes[name], node ? whereIs(node) : {});
}

/** An attribute that must be there. */
export function textIn(node: XmlElement, name: string): string {
  const text = node.attributes[name];
  if (text === undefined) throw badValue(name, text, 'given', whereIs(node));
  return text;
}

/** An attribute that holds a whole number from 0. */
export function countIn(node: XmlElement, name: string, fallback?: number): number {
  const text = node.attributes[name] ?? fallback?.toString();
  if (!/^\s*\d{1,10}\s*$/.test(text ?? '')) throw badValue(name, text, 'a whole number', whereIs(node));
  return Number(text);
}

/** An attribute that holds a time. */
export function nanosecondsIn(node: XmlElement, name: string, fallback?: string): bigint {
  const text = node.attributes[name] ?? fallback;
  const value = text === undefined ? undefined : parseNanoseconds(name, text, whereIs(node));
  if (value === undefined) throw badValue(name, text, 'a time in nanoseconds', whereIs(node));
  return value;
}

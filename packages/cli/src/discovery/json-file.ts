import { readFileSync } from 'node:fs';
import { CuelineError } from '@cueline/core';

/** A parsed JSON object. */
export type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const invalidManifest = (file: string, message: string): CuelineError =>
  new CuelineError({ code: 'INVALID_MANIFEST', file, message });

/** The object in a JSON file. */
export function readJsonFile(file: string): Fields {
  let value: unknown;
  try {
    const bytes = readFileSync(file);
    // PowerShell saves UTF-16. Either decoder drops a byte-order mark.
    value = JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch (error) {
    throw invalidManifest(file, `It cannot be read as JSON: ${(error as Error).message}.`);
  }
  if (!isFields(value)) throw invalidManifest(file, 'It must hold a JSON object.');
  return value;
}

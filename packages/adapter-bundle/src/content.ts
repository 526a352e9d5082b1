import { CuelineError, parseOtio, quote, type Context, type SerializableObject } from '@cueline/core';
import { CONTENT_FILE, VERSION, VERSION_FILE } from './layout.js';

/** The files of a bundle, zipped or not. */
export interface Entries {
  /** Named with `/`, from the folder that holds the timeline. */
  readonly names: readonly string[];
  text(name: string): Promise<string>;
}

/** The timeline of a bundle, with its media URLs as they were written. `file` names the bundle in messages. */
export async function readContent(
  entries: Entries,
  file: string,
  { schemas, limits, warn }: Pick<Context, 'schemas' | 'limits' | 'warn'>,
): Promise<SerializableObject> {
  if (!entries.names.includes(CONTENT_FILE)) {
    throw new CuelineError({
      code: 'BUNDLE_NO_CONTENT',
      message: `This is no OpenTimelineIO bundle: it holds no ${CONTENT_FILE}.`,
      remedy: 'Export it again, or name the timeline file inside it.',
    });
  }
  const version = entries.names.includes(VERSION_FILE) ? (await entries.text(VERSION_FILE)).trim() : VERSION;
  if (!/^1(?:\.|$)/.test(version)) {
    throw new CuelineError({
      code: 'BUNDLE_VERSION',
      place: VERSION_FILE,
      message: `The bundle is of version ${quote(version)}, and only version 1 can be read.`,
      remedy: `Update Cueline, or unpack the bundle and read its ${CONTENT_FILE}.`,
    });
  }
  const text = await entries.text(CONTENT_FILE);
  const where = { file: file ? `${file.replace(/[\\/]$/, '')}/${CONTENT_FILE}` : CONTENT_FILE };
  try {
    return parseOtio(text, { schemas, limits, warn: (problem) => warn({ ...problem, ...where }) });
  } catch (error) {
    throw error instanceof CuelineError ? error.locate(where) : error;
  }
}

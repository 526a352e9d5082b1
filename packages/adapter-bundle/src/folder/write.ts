import {
  CuelineError,
  parseOtio,
  type Context,
  type Files,
  type SerializableObject,
  type Sink,
} from '@cueline/core';
import { CONTENT_FILE, MEDIA_FOLDER } from '../layout.js';
import { locateMedia } from '../media/locate.js';
import type { writeOptions } from '../options.js';
import { pack } from '../pack.js';

/** Writes an `.otiod`. Over an earlier bundle, it removes the media that only that one used. */
export async function write(
  content: SerializableObject,
  sink: Sink,
  context: Context<typeof writeOptions>,
): Promise<void> {
  const { texts, media } = await pack(content, context);
  const { files } = context;
  const earlier = new Set(
    files && sink.path !== undefined ? await earlierMedia(files, sink.path, context) : [],
  );
  sink.claim((name) => name === MEDIA_FOLDER || earlier.has(name));
  for (const [name, store] of media) {
    const entry = sink.entry(name);
    for await (const chunk of store.chunks()) await entry.write(chunk);
  }
  // Last, so that the timeline never names a file that is not there yet.
  for (const [name, text] of texts) await sink.entry(name).write(text);
}

/** The entries that the bundle now at a path uses as media. */
async function earlierMedia(
  files: Files,
  path: string,
  { schemas, limits }: Pick<Context, 'schemas' | 'limits'>,
): Promise<string[]> {
  const mediaPath = files.resolve(path, MEDIA_FOLDER);
  const names = (await files.stat(mediaPath))?.kind === 'folder' ? await files.list(mediaPath) : [];
  if (names.length === 0) return [];
  const contentPath = files.resolve(path, CONTENT_FILE);
  if ((await files.stat(contentPath))?.kind !== 'file') {
    throw new CuelineError({
      code: 'BUNDLE_FOLDER_IN_USE',
      message: `The folder is no bundle, and writing one could replace files in its ${MEDIA_FOLDER} folder.`,
      remedy: 'Choose another name.',
    });
  }
  const bytes = await (await files.open(contentPath)).read?.(0, limits.documentBytes);
  try {
    const content = parseOtio(new TextDecoder().decode(bytes), { schemas, limits });
    const entries = names.map((name) => MEDIA_FOLDER + name);
    return [...locateMedia(content, entries, { limits, warn: () => undefined }).values()].flat();
  } catch (error) {
    if (error instanceof CuelineError) return []; // What a damaged bundle used is unknown, so all is kept.
    throw error;
  }
}

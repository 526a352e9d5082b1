import { join } from 'node:path';
import { CuelineError, UsageError } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import type { PreviewInput } from '../input.js';
import { GENERATOR, pageHtml } from './page-html.js';
import { makeSite } from './site.js';

const OPTIONAL_FILES = ['chapters.vtt', 'subtitles.vtt'];

/**
 * Writes the player's page, the tracks and the video into a folder, for any static web server.
 * It replaces only the files of an earlier export, and if it fails the folder stays as it was.
 */
export async function exportSite(input: PreviewInput, folder: string): Promise<void> {
  const { video, facts, texts, coverage } = await makeSite(input);
  if (coverage?.coveredSeconds === 0) {
    throw new CuelineError({
      code: 'PREVIEW_NO_DATA',
      message: 'No sample reached the video, so there is nothing to publish.',
      remedy: 'Preview it without --export to see why, and to find the right offset.',
    });
  }
  const statusOf = (name: string) => nodeFiles.stat(join(folder, name));
  const isVideoThere = (await statusOf(video.name))?.id === (await nodeFiles.stat(video.path))?.id;
  // The page goes last, so that a visitor never gets it before its files.
  const files = new Map([...texts, ['index.html', pageHtml(facts, { hasReview: false })]]);

  const stale: string[] = [];
  if (await holdsExport(folder)) {
    for (const name of OPTIONAL_FILES) if (!files.has(name) && (await statusOf(name))) stale.push(name);
  } else {
    for (const name of [...files.keys(), ...(isVideoThere ? [] : [video.name])]) {
      if (await statusOf(name)) throw inTheWay(join(folder, name));
    }
  }

  const staged = nodeFiles.stage(folder);
  try {
    const chunks = isVideoThere ? [] : (await nodeFiles.open(video.path)).chunks();
    for await (const chunk of chunks) await staged.append(chunk, video.name);
    for (const [name, text] of files) await staged.append(Buffer.from(text), name);
    await staged.publish(stale);
  } catch (error) {
    await staged.discard();
    throw error;
  }
  await staged.settle();
}

async function holdsExport(folder: string): Promise<boolean> {
  const path = join(folder, 'index.html');
  if (!(await nodeFiles.stat(path))) return false;
  const head = await (await nodeFiles.open(path)).read?.(0, 1024);
  return new TextDecoder().decode(head).includes(GENERATOR);
}

const inTheWay = (file: string): UsageError =>
  new UsageError({
    code: 'PREVIEW_FILE_IN_THE_WAY',
    file,
    message: 'The export would replace this file, which no earlier export wrote.',
    remedy: 'Export to a new folder.',
  });

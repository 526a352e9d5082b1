import { limitError, type Context, type Source, type Timeline } from '@cueline/core';
import { parsePayload } from './metadata/parse-payload.js';
import { readSamples } from './metadata/read-samples.js';
import type { readOptions } from './options.js';
import { parseBlocks } from './parse/blocks.js';
import { readChapters, readSubtitles } from './text/read-text.js';

/** Reads subtitles, chapters or a metadata track. */
export async function read(
  source: Source,
  { options, limits, warn }: Context<typeof readOptions>,
): Promise<Timeline> {
  const text = await source.text({ keepNul: true });
  const file = parseBlocks(withoutPadding(text), warn);
  if (file.cues.length > limits.items) throw limitError('items', limits);

  const holdsSamples = file.cues.some(
    ({ text }) => text.startsWith('[') && text.includes('"metric"') && parsePayload(text),
  );
  switch (options.kind ?? (holdsSamples ? 'metadata' : 'subtitles')) {
    case 'metadata':
      return readSamples(source.name, file.cues, warn);
    case 'chapters':
      return readChapters(source.name, file.cues);
    case 'subtitles':
      return readSubtitles(source.name, file, warn);
  }
}

/** NULs after the last line are left by a program that wrote whole blocks; they are no part of the last cue. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text[end - 1] === '\n' ? text.slice(0, end) : text;
}

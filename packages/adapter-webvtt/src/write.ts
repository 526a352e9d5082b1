import type { Context, Sink, Timeline } from '@cueline/core';
import { writeCues } from './cue.js';
import { metadataCues, noDataProblem } from './metadata/metadata-cues.js';
import type { writeOptions } from './options.js';

/** Writes one track of a timeline. */
export async function write(timeline: Timeline, sink: Sink, context: Context<typeof writeOptions>): Promise<void> {
  const count = await writeCues(sink, 'WEBVTT', metadataCues(timeline, context));
  if (count === 0) context.warn(noDataProblem(timeline));
}

import { TrackKind, type Context, type Sink, type Timeline } from '@cueline/core';
import { writeCues } from './cue.js';
import { metadataCues, noDataProblem } from './metadata/metadata-cues.js';
import type { writeOptions } from './options.js';

/** Writes one track of a timeline. */
export async function write(
  timeline: Timeline,
  sink: Sink,
  context: Context<typeof writeOptions>,
): Promise<void> {
  const { kind, chapters } = context.options;
  const isData = kind ? kind === 'metadata' : !chapters && timeline.tracksOfKind(TrackKind.Data).length > 0;
  if (!isData) return (await import('./text/write-text.js')).writeText(timeline, sink, context);

  const count = await writeCues(sink, 'WEBVTT', metadataCues(timeline, context));
  if (count === 0) context.warn(noDataProblem(timeline));
}

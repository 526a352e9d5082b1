import {
  CuelineError,
  limitError,
  quote,
  UsageError,
  type Context,
  type Sink,
  type Timeline,
} from '@cueline/core';
import { writeCues } from '../cue.js';
import { metadataCues, noDataProblem } from '../metadata/metadata-cues.js';
import type { hlsOptions } from '../options.js';
import { segmentsOf } from './segments.js';

/** Ten seconds at 90 kHz, where Apple's segmenter starts a stream. */
const DEFAULT_MPEGTS = 900_000;

const PLAYLIST = 'index.m3u8';
/** Enough of a playlist to reach its first segment. */
const HEAD_BYTES = 64 * 1024;

const segmentName = (index: number): string => `fileSequence${index}.webvtt`;
const isSegmentName = (name: string): boolean => /^fileSequence(?:0|[1-9]\d*)\.webvtt$/.test(name);

/** Writes the metadata track as a folder of segments and their playlist. */
export async function write(
  timeline: Timeline,
  sink: Sink,
  context: Context<typeof hlsOptions>,
): Promise<void> {
  const { options, limits } = context;
  await checkFolder(context);
  const header = `WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:${await firstTimestamp(context)},LOCAL:00:00:00.000`;
  const cues = metadataCues(timeline, context);
  const segmentMs = Math.round(options.segmentDuration * 1000);
  // Players refuse a playlist without segments, so an empty timeline gets one.
  const videoMs = timeline.duration().toRational().multiply(1000).round() || segmentMs;
  if (videoMs / segmentMs > limits.segments) {
    const trial = segmentsOf(cues.stretches(), videoMs, segmentMs);
    for (let count = 1; !trial.next().done; count++)
      if (count > limits.segments) throw limitError('segments', limits);
  }

  sink.claim(isSegmentName);
  const durationsMs: number[] = [];
  let written = 0;
  for (const segment of segmentsOf(cues, videoMs, segmentMs)) {
    written += await writeCues(sink.entry(segmentName(durationsMs.length)), header, segment.cues);
    durationsMs.push(segment.durationMs);
  }
  // Last, so that it never names a segment that is not there yet.
  await sink.entry(PLAYLIST).write(playlist(durationsMs));
  if (written === 0) context.warn(noDataProblem(timeline));
}

/** A video's playlist often has the same name as ours, and may lie in the folder that was named. */
async function checkFolder({ files, path }: Context<typeof hlsOptions>): Promise<void> {
  if (!files || path === undefined) return;
  const file = files.resolve(path, PLAYLIST);
  if ((await files.stat(file))?.kind !== 'file') return;
  const text = new TextDecoder().decode(await (await files.open(file)).read?.(0, HEAD_BYTES));
  const first = /^[^#\s].*/m.exec(text)?.[0].trim();
  if (!text.startsWith('#EXTM3U') || first === undefined || isSegmentName(first)) return;
  throw new CuelineError({
    code: 'HLS_OTHER_PLAYLIST',
    message: `The ${PLAYLIST} in this folder is another stream's: it lists ${quote(first)}.`,
    remedy: 'Give the track a folder of its own.',
  });
}

async function firstTimestamp(context: Context<typeof hlsOptions>): Promise<number> {
  const { align, mpegts } = context.options;
  if (align === undefined) return mpegts ?? DEFAULT_MPEGTS;
  if (mpegts === undefined) return (await import('./align.js')).streamStart(align, context);
  throw new UsageError({
    code: 'INVALID_OPTION',
    message: 'The options "mpegts" and "align" both say where the video starts.',
    remedy: 'Give only one of them.',
  });
}

function playlist(durationsMs: readonly number[]): string {
  const longestMs = durationsMs.reduce((longest, one) => Math.max(longest, one));
  return [
    '#EXTM3U',
    '#EXT-X-VERSION:6',
    `#EXT-X-TARGETDURATION:${Math.ceil(longestMs / 1000)}`,
    '#EXT-X-MEDIA-SEQUENCE:0',
    '#EXT-X-PLAYLIST-TYPE:VOD',
    ...durationsMs.map(
      (durationMs, index) => `#EXTINF:${(durationMs / 1000).toFixed(5)},\n${segmentName(index)}`,
    ),
    '#EXT-X-ENDLIST\n',
  ].join('\n');
}

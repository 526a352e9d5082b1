import {
  placeMarkers,
  quote,
  type Context,
  type MarkerKind,
  type RationalTime,
  type Timeline,
} from '@cueline/core';
import { formatTimestamp, type Cue } from '../cue.js';
import { cueText } from './cue-text.js';

const roundedMs = (time: RationalTime): number => time.toRational().multiply(1000).round();

/** A cue for each marker of one kind, which runs to the next, the last to the end of the video. */
export function chapterCues(timeline: Timeline, kind: MarkerKind, warn: Context['warn']): Cue[] {
  const starts = placeMarkers(timeline)
    .filter(({ marker }) => marker.kind === kind)
    .map(({ marker, videoRange }) => ({ name: marker.name, startMs: roundedMs(videoRange.startTime) }));
  const videoEndMs = roundedMs(timeline.duration());
  const cues: Cue[] = [];
  for (const [index, { name, startMs }] of starts.entries()) {
    const next = starts[index + 1];
    const endMs = next?.startMs ?? videoEndMs;
    if (endMs > startMs) {
      const id = String(cues.length + 1);
      cues.push({ id, startMs, endMs, text: cueText([{ text: name, emphasis: '' }]) || `Chapter ${id}` });
    } else if (name !== next?.name) {
      warn({
        code: 'WEBVTT_EMPTY_CHAPTER',
        place: formatTimestamp(startMs),
        message: `The chapter ${quote(name)} is left out: it starts where ${next ? `${quote(next.name)} does` : 'the video ends'}.`,
        remedy: 'Move its marker.',
      });
    }
  }
  return cues;
}

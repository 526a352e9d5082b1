import { CuelineError, Rational, type Context, type Metadata } from '@cueline/core';
import { rateName } from '../rates.js';
import type { Clock } from './clock.js';
import { generatorOf, labelsOf, type Labels } from './labels.js';
import { motionsOf, playbackOf, type Playback } from './motion.js';
import type { EditLine, EdlEvent } from './statements.js';

/** A dissolve or wipe that starts with an edit. */
export interface Blend {
  readonly frames: number;
  /** How many of them come before the cut point: none, unless a `CUT POINT` comment says so. */
  readonly leadFrames: number;
  /** The SMPTE number of a wipe. */
  readonly wipe: number | undefined;
}

/** One line of an event, in frames. It lasts from record frame `from` up to `to`. */
export interface Edit extends Playback {
  readonly line: number;
  readonly name: string;
  readonly reel: string;
  readonly labels: Labels;
  readonly metadata: Metadata;
  readonly tracks: readonly string[];
  readonly from: number;
  readonly to: number;
  readonly blend: Blend | undefined;
  /** Whether it is keyed over another picture. */
  readonly overlay: boolean;
}

/** The track of keys' foregrounds. */
const KEY_TRACK = 'V2';

/** The edits of an event. The record times decide where each lies and how long it lasts. */
export function editsOf(event: EdlEvent, clock: Clock, warn: Context['warn']): Edit[] {
  const [motions, labelsFor] = [motionsOf(event), labelsOf(event, warn)];
  const isOverBlack = event.lines.some(({ type, reel }) => type === 'KB' && generatorOf(reel));
  const cutPoint = Number(event.comments.find(({ kind }) => kind === 'cutPoint')?.text ?? 0);
  return event.lines.map((edit) => {
    const { line, reel, type } = edit;
    const [from, to] = [clock.record(edit.recordIn, line), clock.record(edit.recordOut, line)];
    if (to < from) {
      throw new CuelineError({
        code: 'EDL_BAD_RANGE',
        line,
        message: `Event ${event.number} ends at ${edit.recordOut}, before it starts at ${edit.recordIn}.`,
        remedy: 'Correct its record timecodes, the last two on the line.',
      });
    }
    const [motion, labels] = [motions.get(edit), labelsFor(edit)];
    const saysFrozen = labels.comments.some((text) => /^[* ]*FREEZE FRAME$/i.test(text));
    const playback = motion
      ? playbackOf(edit, motion, to - from, clock)
      : { sourceFrame: clock.source(edit.sourceIn, edit), speed: saysFrozen ? Rational.ZERO : Rational.ONE };
    if (!motion && !saysFrozen && !generatorOf(reel)) checkLength(edit, to - from, clock, warn);

    const name = labels.name ?? (generatorOf(reel) ? '' : event.number);
    const isKey = type === 'K' || type === 'KO';
    const frames = /^[DW]/.test(type) ? Math.min(edit.transitionFrames, to - from) : 0;
    const wipe = type.startsWith('W') ? Number(type.slice(1)) : undefined;
    return {
      ...playback,
      line,
      // Avid adds FF to the name of a freeze. Like OpenTimelineIO, take it off if the frame is held at all.
      name: saysFrozen && to - from > 1 ? name.replace(/ FF$/, '') : name,
      reel,
      labels,
      metadata: metadataOf(edit, labels, clock),
      tracks: isKey ? edit.channels.map((track) => (track === 'V' ? KEY_TRACK : track)) : edit.channels,
      from,
      to,
      blend: frames > 0 ? { frames, leadFrames: Math.min(cutPoint, frames), wipe } : undefined,
      overlay: isKey && !isOverBlack,
    };
  });
}

/** Under the keys that OpenTimelineIO's adapter uses, so that they survive a trip through it. */
function metadataOf(edit: EditLine, { comments, sourceFile, cdl }: Labels, clock: Clock): Metadata {
  const drops = clock.sourceDrops(edit);
  const own = {
    reel: edit.reel,
    ...(comments.length > 0 && { comments }),
    ...(sourceFile && { sourceFile }),
    // Whoever finds the camera file needs this to get back from a source time to its label.
    ...((drops || clock.dropFrame) && { dropFrame: drops }),
  };
  return { cmx_3600: own, ...(cdl && { cdl }) };
}

/** Lengths that differ with no speed to explain it are the one sign of a wrong rate that every frame number fits. */
function checkLength(edit: EditLine, recordFrames: number, clock: Clock, warn: Context['warn']): void {
  const sourceFrames = clock.source(edit.sourceOut, edit) - clock.source(edit.sourceIn, edit);
  const excess = (sourceFrames * clock.rate) / clock.sourceRate - recordFrames;
  const passesMidnight = edit.sourceIn.startsWith('23') && edit.sourceOut.startsWith('00');
  if (recordFrames === 0 || passesMidnight || Math.abs(excess) < 1) return;
  warn({
    code: 'EDL_LENGTH_MISMATCH',
    line: edit.line,
    message: `At ${rateName(clock.rate)} frames a second, the source lasts ${sourceFrames} frames and the record ${recordFrames}. The record times were used.`,
    remedy: 'If the list has another rate, give it with --read-option rate=N.',
  });
}

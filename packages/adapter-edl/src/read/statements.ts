import { CuelineError, limitError, quote, type Limits } from '@cueline/core';
import { parseComment, type Comment } from '../comments.js';

/** One line of an event: a source, and where it is recorded. Timecodes are as written. */
export interface EditLine {
  readonly line: number;
  readonly reel: string;
  /** Track names, such as `V` and `A2`. */
  readonly channels: string[];
  /** `C`, `D`, `W` with a pattern number, `K`, `KB` or `KO`. */
  readonly type: string;
  readonly transitionFrames: number;
  readonly sourceIn: string;
  readonly sourceOut: string;
  readonly recordIn: string;
  readonly recordOut: string;
  /** What the last `FCM` said, which is about the source. */
  readonly dropFrame: boolean;
}

/** An `M2` statement. */
export interface Motion {
  readonly line: number;
  readonly reel: string;
  /** Source frames per second, as written. */
  readonly fps: string;
  readonly entry: string | undefined;
}

/** The lines that share a number, with the statements that follow them. */
export interface EdlEvent {
  readonly number: string;
  readonly lines: EditLine[];
  readonly motions: Motion[];
  readonly comments: (Comment & { line: number })[];
}

/** A whole list. */
export interface Statements {
  title: string | undefined;
  /** What an `FCM` before the first event said, which is about the record side. */
  dropFrame: boolean | undefined;
  readonly comments: Comment[];
  readonly events: EdlEvent[];
}

const TIMECODE = /^(?:\d{1,2}(?:[:;.,]\d{1,2}){3}|\d{1,9})$/;
const CHANNELS = /^(?:NONE|B|(?:\/?(?:V\d{0,2}|A\d{0,4}))+)$/;
/** Matched against the end of what precedes the timecodes, since a reel's name may have spaces. */
const FIELDS = /(?:^| )(\S{1,16}) (C|D|W ?\d{3}|W\d{0,4}|K ?[BO]?)(?: ?\(F\))?(?: (\d{1,6}))?$/i;

/** Splits a list into events. */
export function parseStatements(text: string, limits: Limits): Statements {
  const list: Statements = { title: undefined, dropFrame: undefined, comments: [], events: [] };
  let dropFrame = false;
  let count = 0;
  // DOS programs end a file with Ctrl-Z.
  for (const [index, raw] of text.replaceAll('\x1a', '').split('\n').entries()) {
    const [content, line, event] = [raw.trim(), index + 1, list.events.at(-1)];
    if (content === '') continue;
    if (/^\d+(?:\s|$)/.test(content) && (/^\d{3}/.test(content) || /\d[:;]\d\d[:;]\d/.test(content))) {
      const [number = '', ...words] = content.split(/\s+/);
      const edit = parseEdit(words, line, dropFrame) ?? refuse(content, line);
      if ((count += edit.channels.length || 1) > limits.items) throw limitError('items', limits, { line });
      if (event?.number === number && continues(event, edit)) event.lines.push(edit);
      else list.events.push({ number, lines: [edit], motions: [], comments: [] });
    } else if (/^TITLE *:/i.test(content)) {
      list.title ??= content.slice(content.indexOf(':') + 1).trim();
    } else if (/^FCM *:/i.test(content)) {
      dropFrame = /: *(?:DROP|DF)/i.test(content);
      if (!event) list.dropFrame ??= dropFrame;
    } else if (event && /^M2\s/i.test(content)) {
      event.motions.push(parseMotion(content, line));
    } else if (event && /^AUD(?:\s+\d{1,2}){1,16}$/i.test(content)) {
      const channels = content.match(/\d+/g)?.map((digits) => `A${Number(digits)}`) ?? [];
      const last = event.lines.at(-1);
      for (const edit of event.lines.filter((one) => one === last || isSound(one))) {
        edit.channels.push(...channels.filter((channel) => !edit.channels.includes(channel)));
      }
    } else if (!content.startsWith('*') && /(?:\d\d[:;]\d\d[:;]\d\d[:;]\d\d\s+){3}\d/.test(content)) {
      refuse(content, line);
    } else if (!/^SPLIT *:/i.test(content)) {
      // Each half of a split edit has a line with its own times, so the delay need not be read.
      const comment = parseComment(content.replace(/^\*\s*/, ''));
      (event ?? list).comments.push({ ...comment, line });
    }
  }
  return list;
}

const isSound = ({ channels }: EditLine): boolean =>
  !channels.every((name) => name.startsWith('V')) || channels.length === 0;

/** Some programs give every event one number. A cut that follows comments, or a crowd of lines, starts anew. */
const continues = ({ lines, comments, motions }: EdlEvent, edit: EditLine): boolean =>
  lines.length < 8 && (edit.type !== 'C' || comments.length + motions.length === 0);

function parseEdit(words: readonly string[], line: number, dropFrame: boolean): EditLine | undefined {
  const times = words.slice(-4);
  const [sourceIn = '', sourceOut = '', recordIn = '', recordOut = ''] = times;
  const head = words.slice(0, -4).join(' ');
  const fields = FIELDS.exec(head);
  const [, channels = '', type = '', frames] = fields?.map((field?: string) => field?.toUpperCase()) ?? [];
  // A frame count among timecodes is a line that was cut short or has lost a field.
  const isUniform = new Set(times.map((time) => /\D/.test(time))).size === 1;
  if (!fields || !CHANNELS.test(channels) || !isUniform || !times.every((time) => TIMECODE.test(time))) {
    return undefined;
  }
  return {
    line,
    reel: head.slice(0, fields.index),
    channels: tracksOf(channels),
    type: type.replace(' ', ''),
    transitionFrames: Number(frames ?? 0),
    sourceIn,
    sourceOut,
    recordIn,
    recordOut,
    dropFrame,
  };
}

function tracksOf(field: string): string[] {
  const tracks = (field.replace('B', 'A/V').match(/AA|[AV]\d*/g) ?? []).flatMap((part) => {
    if (part.startsWith('V')) return Number(part.slice(1)) > 1 ? `V${Number(part.slice(1))}` : 'V';
    // Grass Valley lists run channels together, as in A12 and A1234.
    if (/^A(?:12|123|1234|34)$/.test(part)) return Array.from(part.slice(1), (digit) => `A${digit}`);
    return part === 'AA' ? ['A1', 'A2'] : `A${Number(part.slice(1)) || 1}`;
  });
  return [...new Set(tracks)];
}

function parseMotion(content: string, line: number): Motion {
  const words = content.split(/\s+/).slice(1);
  const entry = /^[+-]?\d\d?(?:[:;.,]\d\d?){3}$/.test(words.at(-1) ?? '') ? words.pop() : undefined;
  if (!entry && words.length > 2 && /^\d+$/.test(words.at(-1) ?? '')) words.pop();
  const fps = words.pop() ?? '';
  if (words.length > 0 && /^[+-]?\d{1,6}(?:[.,]\d{1,9})?$/.test(fps)) {
    return { line, reel: words.join(' '), fps: fps.replace(',', '.'), entry: entry?.replace(/^[+-]/, '') };
  }
  throw new CuelineError({
    code: 'EDL_BAD_SPEED',
    line,
    message: `${quote(content)} is not a speed.`,
    remedy: 'Write it as M2, the reel, frames per second and a source timecode.',
  });
}

function refuse(content: string, line: number): never {
  throw new CuelineError({
    code: 'EDL_BAD_EVENT',
    line,
    message: `${quote(content)} is not an event.`,
    remedy:
      'An event has a number, a reel, channels, a transition and four timecodes. Start a comment with an asterisk.',
  });
}

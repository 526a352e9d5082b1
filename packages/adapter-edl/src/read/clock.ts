import { CuelineError, quote, RationalTime, type Context } from '@cueline/core';
import type { readOptions } from '../options.js';
import { DEFAULT_RATE, dropFrameRate, rateName, rateOption, smpteRate } from '../rates.js';
import type { EditLine, Statements } from './statements.js';

/** CMX marks drop frame with a semicolon, or with a comma on the first field. */
const isMarkedDrop = (timecode: string): boolean => /[;,]/.test(timecode);

/** Turns the timecodes of one list into frames. */
export class Clock {
  /** Record frames per second. */
  readonly rate: number;
  /** Source frames per second. */
  readonly sourceRate: number;
  /** Whether record timecode drops frames. */
  readonly dropFrame: boolean;
  private readonly dayFrames: number;
  private firstRecordFrame: number | undefined;

  constructor(list: Statements, { options, warn }: Pick<Context<typeof readOptions>, 'options' | 'warn'>) {
    const lines = list.events.flatMap((event) => event.lines);
    const recordDrops = list.dropFrame === true || lines.some(({ recordIn }) => isMarkedDrop(recordIn));
    const dropping = lines.find((line) => recordDrops || line.dropFrame || isMarkedDrop(line.sourceIn));
    const stated = [...list.comments, ...(list.events[0]?.comments ?? [])].find(
      ({ kind }) => kind === 'rate',
    );
    const rate =
      rateOption('rate', options.rate) ??
      smpteRate(parseFloat(stated?.text ?? '')) ??
      (dropping ? 30000 / 1001 : DEFAULT_RATE);

    this.dropFrame = recordDrops && dropFrameRate(rate) !== undefined;
    this.rate = (recordDrops ? dropFrameRate(rate) : undefined) ?? rate;
    this.sourceRate = rateOption('sourceRate', options.sourceRate) ?? this.rate;
    this.dayFrames = 24 * framesOf('01:00:00:00', this.rate, this.dropFrame, undefined, '');
    if (dropping && !dropFrameRate(recordDrops ? rate : this.sourceRate)) {
      warn({
        code: 'EDL_DROP_FRAME_IGNORED',
        line: dropping.line,
        message: `The list has drop-frame timecode, which does not exist at ${rateName(rate)} frames a second. No frames were dropped.`,
        remedy: 'If the edit is NTSC, use --read-option rate=29.97 or rate=59.94.',
      });
    }
  }

  /** Whether the source timecodes of a line drop frames. */
  sourceDrops({ dropFrame, sourceIn }: EditLine): boolean {
    return (dropFrame || isMarkedDrop(sourceIn)) && dropFrameRate(this.sourceRate) !== undefined;
  }

  /** The source frame of a timecode that belongs to a line. */
  source(timecode: string, edit: EditLine, line = edit.line): number {
    const remedy = 'or sourceRate=N if only the footage has that rate';
    return framesOf(timecode, this.sourceRate, this.sourceDrops(edit), line, `, ${remedy}`);
  }

  /** The record frame of a timecode. A programme that runs through midnight counts on. */
  record(timecode: string, line: number | undefined): number {
    const frame = framesOf(timecode, this.rate, this.dropFrame, line, '');
    this.firstRecordFrame ??= frame;
    return this.firstRecordFrame - frame > this.dayFrames * 0.75 ? frame + this.dayFrames : frame;
  }
}

function framesOf(
  timecode: string,
  rate: number,
  drops: boolean,
  line: number | undefined,
  or: string,
): number {
  if (/^\d+$/.test(timecode)) return Number(timecode);
  const spelled = timecode.replace(/[:;.,]/g, drops ? ';' : ':');
  try {
    return RationalTime.fromTimecode(spelled, (drops ? dropFrameRate(rate) : undefined) ?? rate).value;
  } catch (error) {
    if (!(error instanceof CuelineError)) throw error;
    if (error.code !== 'TIMECODE_RATE_MISMATCH') throw error.locate({ line });
    throw new CuelineError({
      code: error.code,
      line,
      message: `The frame number of ${quote(timecode)} does not fit a rate of ${rateName(rate)}.`,
      remedy: `An EDL does not state its rate. Give it with --read-option rate=N (in code: the rate option)${or}.`,
    });
  }
}

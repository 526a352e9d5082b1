import { Rational, type DataSegment } from '@cueline/core';
import type { CuePayload } from './payload.js';
import type { Ticks } from './ticks.js';

const HALF = Rational.of(1, 2);

/** The cues that one segment is cut into, whether or not they hold anything. */
export class CueGrid {
  /** Without a last cue that rounds to nothing, whose time goes to the one before. So it may be 0. */
  readonly count: number;
  /** The exact length of the segment in the video. */
  readonly lengthMs: Rational;
  private readonly roundedTickMs: (index: number) => number;
  private readonly roundedEndMs: number;

  constructor(
    readonly segment: DataSegment,
    readonly ticks: Ticks,
  ) {
    const halfPastStartMs = segment.videoRange.startTime.toRational().multiply(1000).add(HALF);
    this.lengthMs = segment.videoRange.duration.toRational().multiply(1000);
    this.roundedTickMs = ticks.floors(Rational.ONE, halfPastStartMs);
    this.roundedEndMs = halfPastStartMs.add(this.lengthMs).floor();
    // Ticks are at least a millisecond apart, so no cue but the last can round to nothing.
    const last = ticks.indexAt(this.lengthMs);
    this.count = this.roundedTickMs(last) < this.roundedEndMs ? last + 1 : last;
  }

  /** The video time at which a cue starts, rounded; for `count`, the end of the segment. */
  videoMs(index: number): number {
    return index < this.count ? this.roundedTickMs(index) : this.roundedEndMs;
  }

  /** The first index at or after an offset. */
  indexFrom(offsetMs: Rational): number {
    const index = this.ticks.indexAt(offsetMs);
    return index >= 0 && this.ticks.at(index).equals(offsetMs) ? index : index + 1;
  }
}

/** The entries of one cue of a grid. */
export interface FilledCue {
  readonly index: number;
  readonly entries: CuePayload;
}

/** From the first up to but not including the second. */
export type Span = readonly [from: number, to: number];

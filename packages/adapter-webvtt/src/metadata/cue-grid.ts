import type { DataSegment, Rational } from '@cueline/core';

/** Where cues start, in exact milliseconds of video since the start of a segment. The first starts at 0. */
export interface Ticks {
  at(index: number): Rational;
  /** The last index at or before an offset; negative before the first. */
  indexAt(offsetMs: Rational): number;
}

/** Ticks at equal distances. */
export const evenTicks = (cueMs: Rational): Ticks => ({
  at: (index) => cueMs.multiply(index),
  indexAt: (offsetMs) => offsetMs.divide(cueMs).floor(),
});

/** The cues that one segment is cut into, whether or not they hold anything. */
export class CueGrid {
  /** Without a last cue that rounds to nothing, whose time goes to the one before. So it may be 0. */
  readonly count: number;
  /** The exact length of the segment in the video. */
  readonly lengthMs: Rational;
  private readonly startMs: Rational;
  private readonly roundedEndMs: number;

  constructor(
    readonly segment: DataSegment,
    readonly ticks: Ticks,
  ) {
    this.startMs = segment.videoRange.startTime.toRational().multiply(1000);
    this.lengthMs = segment.videoRange.duration.toRational().multiply(1000);
    this.roundedEndMs = this.startMs.add(this.lengthMs).round();
    // Ticks are at least a millisecond apart, so no cue but the last can round to nothing.
    const last = ticks.indexAt(this.lengthMs);
    this.count = this.startMs.add(ticks.at(last)).round() < this.roundedEndMs ? last + 1 : last;
  }

  /** The video time at which a cue starts, rounded; for `count`, the end of the segment. */
  videoMs(index: number): number {
    return index < this.count ? this.startMs.add(this.ticks.at(index)).round() : this.roundedEndMs;
  }

  /** The first index at or after an offset. */
  indexFrom(offsetMs: Rational): number {
    const index = this.ticks.indexAt(offsetMs);
    return index >= 0 && this.ticks.at(index).equals(offsetMs) ? index : index + 1;
  }
}

/** The entries of one cue of a grid, as JSON without the brackets. */
export interface FilledCue {
  readonly index: number;
  readonly entries: string;
}

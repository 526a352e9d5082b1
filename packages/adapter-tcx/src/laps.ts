import { formatInstant, parseInstant, quote, type Context, type Lap } from '@cueline/core';

interface LapElement {
  readonly statedMs: number | undefined;
  /** A `StartTime` that is not a time, quoted. */
  readonly unreadable: string | undefined;
  readonly line: number;
  /** Its first and last timed points; `NaN` while it has none. */
  firstMs: number;
  lastMs: number;
}

/** Follows the `Lap` elements of a file and the points inside them. */
export class LapTracker {
  private readonly all: LapElement[] = [];
  private current: LapElement | undefined;

  constructor(private readonly context: Pick<Context, 'note'>) {}

  /** A `Lap` element starts. */
  open(startTime: string | undefined, line: number): void {
    const statedMs = parseInstant(startTime ?? '');
    // The attribute itself is not kept: it is a slice that would hold its whole chunk of the file in memory.
    const unreadable = statedMs === undefined && startTime !== undefined ? quote(startTime) : undefined;
    this.all.push((this.current = { statedMs, unreadable, line, firstMs: NaN, lastMs: NaN }));
  }

  /** A `Lap` element ends. The points of a course come after its laps, not inside them. */
  close(): void {
    this.current = undefined;
  }

  /** A timed point was read. */
  addPoint(timeMs: number): void {
    if (!this.current) return;
    if (Number.isNaN(this.current.firstMs)) this.current.firstMs = timeMs;
    this.current.lastMs = timeMs;
  }

  /** Each lap starts at its `StartTime`, or at its first point if that is missing or contradicts the points. */
  laps(): Lap[] {
    return this.all.flatMap(({ statedMs, unreadable, line, firstMs, lastMs }, index) => {
      const hasPoints = !Number.isNaN(firstMs);
      if (statedMs !== undefined) {
        const beforeMs = this.all[index - 1]?.firstMs ?? NaN;
        // Activities need not be in order, so the lap before is a bound only if it is earlier.
        const isTooEarly = beforeMs < lastMs && statedMs < beforeMs;
        if (!hasPoints || (statedMs <= lastMs && !isTooEarly)) return { startMs: statedMs };
      }
      const stated = statedMs === undefined ? unreadable : formatInstant(statedMs);
      if (stated !== undefined) {
        const outcome = hasPoints ? 'it starts at its first point' : 'it gets no marker';
        const message = `The lap's start ${stated} does not fit the recording, so ${outcome}.`;
        this.context.note({ code: 'TCX_LAP_START', line, message });
      }
      return hasPoints ? { startMs: firstMs } : [];
    });
  }
}

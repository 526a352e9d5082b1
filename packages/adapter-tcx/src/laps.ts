import { parseInstant, quote, type Context, type Lap } from '@cueline/core';

interface LapElement {
  readonly startTime: string | undefined;
  readonly line: number;
  firstMs?: number;
  lastMs?: number;
}

/** Follows the `Lap` elements of a file and the points inside them. */
export class LapTracker {
  private readonly all: LapElement[] = [];
  private current: LapElement | undefined;

  /** A `Lap` element starts. */
  open(startTime: string | undefined, line: number): void {
    // A copy, since the attribute is a slice that would keep its whole chunk of the file in memory.
    this.all.push((this.current = { startTime: structuredClone(startTime), line }));
  }

  /** A `Lap` element ends. The points of a course come after its laps, not inside them. */
  close(): void {
    this.current = undefined;
  }

  /** A timed point was read. */
  addPoint(timeMs: number): void {
    if (!this.current) return;
    this.current.firstMs ??= timeMs;
    this.current.lastMs = timeMs;
  }

  /** Each lap starts at its `StartTime`, or at its first point if that is missing or contradicts the points. */
  laps(context: Pick<Context, 'note'>): Lap[] {
    return this.all.flatMap(({ startTime, line, firstMs, lastMs = Infinity }, index) => {
      const statedMs = parseInstant(startTime ?? '');
      const afterMs = firstMs === undefined ? undefined : this.all[index - 1]?.firstMs;
      // Activities need not be in order, so the lap before is a bound only if it is earlier.
      const isTooEarly = afterMs !== undefined && afterMs < lastMs && (statedMs ?? Infinity) < afterMs;
      if (statedMs !== undefined && statedMs <= lastMs && !isTooEarly) return { startMs: statedMs };
      if (startTime !== undefined) {
        const outcome = firstMs === undefined ? 'it gets no marker' : 'it starts at its first point';
        const message = `The lap's start ${quote(startTime)} does not fit the recording, so ${outcome}.`;
        context.note({ code: 'TCX_LAP_START', line, message });
      }
      return firstMs === undefined ? [] : { startMs: firstMs };
    });
  }
}

import { CuelineError, parseInstant, quote, type Context, type Problem } from '@cueline/core';

const INTO_HOUR = String.raw`[0-5]\d:[0-5]\d(?:\.\d{3,})?`;
const USUAL = new RegExp(String.raw`^(\d{4}-\d\d-\d\d[T ](?!24)\d\d:)${INTO_HOUR}(Z|[+-][\d:]+)?$`);
const MINUTES_AT = '2025-06-01T08:'.length;
const SECONDS_AT = '2025-06-01T08:00:'.length;
const FRACTION_AT = '2025-06-01T08:00:00.'.length;
/** These bound the cost of making patterns for a file in which no two times are alike. */
const FREE_PATTERNS = 16;
const POINTS_PER_PATTERN = 200;
/** More than a device writes within the one second that its times can tell apart. */
const STOPPED_CLOCK_POINTS = 20;

/** Reads the time of each point of a log, and reports the points that have none to use. */
export class PointTimes {
  /** The first and last timed points. */
  readonly span = { firstMs: Infinity, lastMs: -Infinity };
  private points = 0;
  private untimed = 0;
  private firstUntimedLine: number | undefined;
  private firstBadTime: Problem | undefined;
  /** The hour of a time that was parsed lately, and a pattern for the times in it that are spelled alike. */
  private hour: { pattern: RegExp; startMs: number } | undefined;
  private patterns = 0;

  constructor(private readonly context: Pick<Context, 'warn'>) {}

  /** Milliseconds since 1970, or `NaN` if the point cannot be used. */
  read(text: string, line: number): number {
    this.points++;
    const timeMs = this.hour?.pattern.test(text)
      ? this.hour.startMs + intoHourMs(text)
      : this.parse(text, line);
    if (timeMs < this.span.firstMs) this.span.firstMs = timeMs;
    if (timeMs > this.span.lastMs) this.span.lastMs = timeMs;
    return timeMs;
  }

  /** Reports what only the whole file shows. Throws if there are times and none could be read. */
  finish(): void {
    if (this.firstBadTime && this.span.firstMs === Infinity) throw new CuelineError(this.firstBadTime);
    if (this.span.firstMs === this.span.lastMs && this.points - this.untimed >= STOPPED_CLOCK_POINTS) {
      this.context.warn({
        code: 'RECORDING_STOPPED_CLOCK',
        message: 'All the points have the same time, which cannot be real. Only the last one is used.',
        remedy: 'If this is a planned route, use the recording of the activity instead.',
      });
    }
    if (this.untimed === 0) return;
    this.context.warn({
      code: 'RECORDING_UNTIMED_POINTS',
      line: this.firstUntimedLine,
      message: `Points with no time are left out: ${this.untimed} of ${this.points}.`,
      remedy: 'If this is a planned route, use the recording of the activity instead.',
    });
  }

  private parse(text: string, line: number): number {
    const timeMs = parseInstant(text);
    if (timeMs === undefined) {
      this.reportUnusable(text.trim(), line);
      return NaN;
    }
    const [, hour, zone = ''] = USUAL.exec(text) ?? [];
    if (hour !== undefined && this.patterns < FREE_PATTERNS + this.points / POINTS_PER_PATTERN) {
      this.patterns++;
      const pattern = new RegExp(`^${hour}${INTO_HOUR}${zone.replace('+', '[+]')}$`);
      this.hour = { pattern, startMs: timeMs - intoHourMs(text) };
    }
    return timeMs;
  }

  private reportUnusable(text: string, line: number): void {
    if (text === '') {
      this.untimed++;
      this.firstUntimedLine ??= line;
      return;
    }
    const problem = {
      code: 'RECORDING_BAD_TIME',
      line,
      message: `The time ${quote(text)} is not an ISO 8601 date and time, so its point cannot be used.`,
      remedy: 'Write it like 2025-06-01T08:00:00Z.',
    };
    this.firstBadTime ??= problem;
    this.context.warn(problem);
  }
}

function intoHourMs(text: string): number {
  const seconds = +text.slice(MINUTES_AT, MINUTES_AT + 2) * 60 + +text.slice(SECONDS_AT, SECONDS_AT + 2);
  const hasFraction = text.length > FRACTION_AT && text[FRACTION_AT - 1] === '.';
  return seconds * 1000 + (hasFraction ? +text.slice(FRACTION_AT, FRACTION_AT + 3) : 0);
}

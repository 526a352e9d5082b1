import { CuelineError, quote, SampleIndexBuilder, type Context, type Problem } from '@cueline/core';
import type { XmlColumn, XmlRowReader } from '../stream/stream-handler.js';
import { instantReader } from './instant-reader.js';
import { plainNumber } from './number-spelling.js';
import type { SampleLogFormat } from './sample-log-format.js';
import { ValueReader, type NumberField } from './value-reader.js';

/** Turns the rows of a log into samples. */
export class PointCollector {
  readonly builder = new SampleIndexBuilder();
  /** The first and last timed points. */
  readonly span = { firstMs: Infinity, lastMs: -Infinity };
  private points = 0;
  private untimed = 0;
  private firstUntimedLine: number | undefined;
  private firstBadTime: Problem | undefined;
  private readonly locations = this.builder.column('location');
  private readonly instantOf = instantReader();
  private readonly values: ValueReader;

  constructor(
    private readonly format: SampleLogFormat,
    private readonly context: Pick<Context, 'warn' | 'note'>,
  ) {
    this.values = new ValueReader(context);
  }

  /** Works out once what each column means, so that a row costs no look-up. */
  rowReader(columns: readonly XmlColumn[]): XmlRowReader {
    const fields = new Map<string, NumberField[]>();
    columns.forEach(({ path, lineOffset }, index) => {
      const name = this.format.fieldOf(path.join('/').toLowerCase());
      if (name === undefined) return;
      const samples = ['time', 'latitude', 'longitude'].includes(name)
        ? undefined
        : this.builder.column(name);
      if (!fields.has(name)) fields.set(name, []);
      fields.get(name)?.push({ name, index, lineOffset, samples });
    });
    const [time, latitude, longitude] = ['time', 'latitude', 'longitude'].map(
      (name) => fields.get(name)?.[0],
    );
    const metrics = [...fields.values()].flatMap(([field, ...others]) =>
      field?.samples ? [{ field, others, samples: field.samples }] : [],
    );
    return (row, line) => {
      const timeMs = this.timeOf(time ? (row[time.index] ?? '') : '', line + (time?.lineOffset ?? 0));
      if (timeMs === undefined) return;
      if (latitude || longitude) {
        const north = this.numberOf(row, latitude, timeMs, line);
        const east = this.numberOf(row, longitude, timeMs, line);
        this.addLocation(timeMs, north, east, line + (latitude?.lineOffset ?? 0));
      }
      for (const { field, others, samples } of metrics) {
        let value = this.numberOf(row, field, timeMs, line);
        if (others.length > 0)
          value = others.reduce((best, other) => this.better(best, row, other, timeMs, line), value);
        if (!Number.isNaN(value)) samples.add(timeMs, value);
      }
    };
  }

  /** Reports what only the whole file shows. Throws if there are times and none could be read. */
  finish(): void {
    if (this.firstBadTime && this.span.firstMs === Infinity) throw new CuelineError(this.firstBadTime);
    this.values.finish();
    if (this.untimed === 0) return;
    this.context.warn({
      code: 'RECORDING_UNTIMED_POINTS',
      line: this.firstUntimedLine,
      message: `Points with no time are left out: ${this.untimed} of ${this.points}.`,
      remedy: 'If this is a planned route, use the recording of the activity instead.',
    });
  }

  private timeOf(text: string, line: number): number | undefined {
    this.points++;
    const timeMs = this.instantOf(text);
    if (timeMs !== undefined) {
      if (timeMs < this.span.firstMs) this.span.firstMs = timeMs;
      if (timeMs > this.span.lastMs) this.span.lastMs = timeMs;
      this.format.onPoint?.(timeMs);
    } else if (text.trim() === '') {
      this.untimed++;
      this.firstUntimedLine ??= line;
    } else {
      const problem = {
        code: 'RECORDING_BAD_TIME',
        line,
        message: `The time ${quote(text.trim())} is not an ISO 8601 date and time, so its point cannot be used.`,
        remedy: 'Write it like 2025-06-01T08:00:00Z.',
      };
      this.firstBadTime ??= problem;
      this.context.warn(problem);
    }
    return timeMs;
  }

  private numberOf(
    row: readonly string[],
    field: NumberField | undefined,
    timeMs: number,
    line: number,
  ): number {
    if (!field) return NaN;
    const text = row[field.index] ?? '';
    const value = plainNumber(text);
    return Number.isNaN(value) ? this.values.read(text, field, timeMs, line) : value;
  }

  /** Some exporters write a cycling cadence of zero beside the running cadence. */
  private better(
    best: number,
    row: readonly string[],
    field: NumberField,
    timeMs: number,
    line: number,
  ): number {
    if (!Number.isNaN(best) && !(best === 0 && field.name === 'cadence')) return best;
    const value = this.numberOf(row, field, timeMs, line);
    return Number.isNaN(value) ? best : value;
  }

  private addLocation(timeMs: number, latitude: number, longitude: number, line: number): void {
    if (latitude === 0 && longitude === 0) {
      const message = 'The position 0, 0 is what a device writes before it has a fix, and is left out.';
      this.context.note({ code: 'RECORDING_NO_FIX', line, message });
    } else if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) {
      this.locations.add(timeMs, latitude, longitude);
    } else if (!Number.isNaN(latitude) || !Number.isNaN(longitude)) {
      const shown = [latitude, longitude]
        .map((degrees) => (Number.isNaN(degrees) ? '?' : degrees))
        .join(', ');
      this.context.warn({
        code: 'RECORDING_BAD_POSITION',
        line,
        message: `The position ${shown} is no place on Earth, and is left out.`,
        remedy: 'A point needs a latitude within ±90 degrees and a longitude within ±180.',
      });
    }
  }
}

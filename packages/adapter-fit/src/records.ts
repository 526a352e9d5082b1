import { formatInstant, SampleIndexBuilder, type Context } from '@cueline/core';
import type { ParsedFit } from 'fit-file-parser';
import type { Clock } from './clock.js';
import { heartRateAt, type Heartbeats } from './heartbeats.js';
import type { readOptions } from './options.js';
import { accumulate, unpackTwelveBits } from './packed-fields.js';

type FitContext = Context<typeof readOptions>;
/** The library's type promises a timestamp, which a record need not have. */
type FitRecord = Partial<NonNullable<ParsedFit['records']>[number]>;

const POWER_FIELD = 7;
/** What an altitude field of zero decodes to. No land lies so low, so the field was never filled in. */
const UNSET_ALTITUDE = -500;

/** Turns the `record` messages of a chain of files into samples. */
export class RecordCollector {
  private readonly builder = new SampleIndexBuilder();
  private readonly span = { firstMs: Infinity, lastMs: -Infinity };
  private records = 0;
  private untimed = 0;
  /** The distance so far, in sixteenths of a metre, of which a compressed distance gives only the low bits. */
  private sixteenths = 0;
  private hasUnusedPower = false;

  constructor(
    private readonly heartbeats: Heartbeats,
    private readonly context: FitContext,
  ) {}

  /** The parts that follow are of the next file of the chain. */
  startFile(): void {
    this.sixteenths = 0;
  }

  /** Takes the records of the next part. */
  add(part: ParsedFit, clock: Clock): void {
    const powerName = developerPowerName(part);
    for (const record of part.records ?? []) this.addRecord(record, clock, powerName);
  }

  /** The samples, and the first and last timed records. */
  finish() {
    const { builder, context, records } = this;
    const { beats, unplaced } = this.heartbeats;
    // A strap's own file has no records for its beats to join.
    if (records === 0) for (const { timeMs, bpm } of beats) builder.add('heartRate', timeMs, bpm);
    if (this.hasUnusedPower) {
      context.note({
        code: 'FIT_DEVELOPER_POWER',
        message:
          "An add-on recorded power where the device did not. It is left out, since it is not the device's own.",
        remedy: 'To use it, pass --read-option developerPower=true.',
      });
    }
    const untimed = this.untimed + unplaced;
    if (untimed > 0) {
      context.warn({
        code: 'RECORDING_UNTIMED_POINTS',
        message: `Points with no time are left out: ${untimed} of ${records + beats.length + unplaced}.`,
        remedy: 'If this is a planned route, use the recording of the activity instead.',
      });
    }
    return { samples: builder.build(), span: this.span };
  }

  private addRecord(record: FitRecord, clock: Clock, powerName: string | undefined): void {
    const { builder, context, span } = this;
    this.records++;
    const [packedSpeed, packedDistance] = unpackTwelveBits(record.compressed_speed_distance);
    if (packedDistance !== undefined) this.sixteenths = accumulate(this.sixteenths, packedDistance);
    else if (record.distance !== undefined) this.sixteenths = Math.floor(record.distance * 16);
    if (!(record.timestamp instanceof Date)) {
      this.untimed++;
      return;
    }
    const timeMs = clock(record.timestamp.getTime()) + Math.floor((record.time128 ?? 0) * 1000);
    span.firstMs = Math.min(span.firstMs, timeMs);
    span.lastMs = Math.max(span.lastMs, timeMs);
    const add = (metric: string, value: unknown) => {
      if (typeof value === 'number' && Number.isFinite(value)) builder.add(metric, timeMs, value);
    };
    add('altitude', altitudeOf(record, context));
    add('distance', record.distance ?? (packedDistance === undefined ? undefined : this.sixteenths / 16));
    add('speed', record.enhanced_speed ?? record.speed ?? (packedSpeed && packedSpeed / 100));
    add('heartRate', record.heart_rate ?? heartRateAt(this.heartbeats.beats, timeMs));
    add('cadence', record.cadence);
    add('power', record.power);
    add('temperature', record.temperature);
    addLocation(builder, timeMs, record, context);
    if (record.power === undefined && powerName !== undefined && powerName in record) {
      if (context.options.developerPower) add('power', Reflect.get(record, powerName));
      else this.hasUnusedPower = true;
    }
  }
}

function altitudeOf(record: FitRecord, context: FitContext): number | undefined {
  const recorded = [record.enhanced_altitude, record.altitude];
  const metres = recorded.find((value) => value !== undefined && value !== UNSET_ALTITUDE);
  // FIT counts fifths of a metre, and taking off its offset of 500 m leaves float noise.
  if (metres !== undefined) return Math.round(metres * 5) / 5;
  if (recorded.includes(UNSET_ALTITUDE)) {
    const message = `The altitude is ${UNSET_ALTITUDE}, which is read as no value.`;
    context.note({ code: 'RECORDING_NO_VALUE', message });
  }
  return undefined;
}

function addLocation(
  builder: SampleIndexBuilder,
  timeMs: number,
  record: FitRecord,
  context: FitContext,
): void {
  const { position_lat: latitude, position_long: longitude } = record;
  if (latitude === undefined || longitude === undefined) return;
  if (latitude === 0 && longitude === 0) {
    const message = 'A position of 0, 0 means that the device had no fix. It is left out.';
    context.note({ code: 'RECORDING_NO_FIX', place: formatInstant(timeMs), message });
  } else if (Math.abs(latitude) <= 90) {
    builder.add('location', timeMs, { latitude, longitude });
  } else {
    const message = `The latitude ${latitude} is beyond the pole, so that position is left out.`;
    context.warn({ code: 'RECORDING_BAD_POSITION', place: formatInstant(timeMs), message });
  }
}

/** The name of the developer field that holds power, if there is one. */
function developerPowerName(part: ParsedFit): string | undefined {
  const name = part.field_descriptions?.find(
    (field) => field.native_field_num === POWER_FIELD || String(field.field_name) === 'Power',
  )?.field_name;
  return typeof name === 'string' ? name : undefined;
}

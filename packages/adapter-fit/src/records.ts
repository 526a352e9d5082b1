import { formatInstant, SampleIndexBuilder, type Context } from '@cueline/core';
import type { ParsedFit } from 'fit-file-parser';
import { clockOf } from './clock.js';
import { heartbeatsOf, heartRateAt } from './heartbeats.js';
import type { readOptions } from './options.js';
import { accumulate, unpackTwelveBits } from './packed-fields.js';

type FitContext = Context<typeof readOptions>;
/** The library's type promises a timestamp, which a record need not have. */
type FitRecord = Partial<NonNullable<ParsedFit['records']>[number]>;

const POWER_FIELD = 7;
/** What an altitude field of zero decodes to. No land lies so low, so the field was never filled in. */
const UNSET_ALTITUDE = -500;

/** The samples in the `record` and `hr` messages of a chain of files, and the first and last timed records. */
export function samplesOfFiles(files: readonly ParsedFit[], context: FitContext) {
  const builder = new SampleIndexBuilder();
  const span = { firstMs: Infinity, lastMs: -Infinity };
  const { beats, unplaced } = heartbeatsOf(files);
  let [records, untimed] = [0, unplaced];
  for (const file of files) {
    const powerName = developerPowerName(file, context);
    const clock = clockOf(file);
    let sixteenths = 0;
    for (const record of (file.records ?? []) as FitRecord[]) {
      records++;
      const [packedSpeed, packedDistance] = unpackTwelveBits(record.compressed_speed_distance);
      if (packedDistance !== undefined) sixteenths = accumulate(sixteenths, packedDistance);
      else if (record.distance !== undefined) sixteenths = Math.floor(record.distance * 16);
      if (!(record.timestamp instanceof Date)) {
        untimed++;
        continue;
      }
      const timeMs = clock(record.timestamp.getTime()) + Math.floor((record.time128 ?? 0) * 1000);
      span.firstMs = Math.min(span.firstMs, timeMs);
      span.lastMs = Math.max(span.lastMs, timeMs);
      const add = (metric: string, value: unknown) => {
        if (typeof value === 'number' && Number.isFinite(value)) builder.add(metric, timeMs, value);
      };
      add('altitude', altitudeOf(record, context));
      add('distance', record.distance ?? (packedDistance === undefined ? undefined : sixteenths / 16));
      add('speed', record.enhanced_speed ?? record.speed ?? (packedSpeed && packedSpeed / 100));
      add('heartRate', record.heart_rate ?? heartRateAt(beats, timeMs));
      add('cadence', record.cadence);
      add('power', record.power ?? (powerName && Reflect.get(record, powerName)));
      add('temperature', record.temperature);
      addLocation(builder, timeMs, record, context);
    }
  }
  // A strap's own file has no records for its beats to join.
  if (records === 0) for (const { timeMs, bpm } of beats) builder.add('heartRate', timeMs, bpm);
  if (untimed > 0) {
    context.warn({
      code: 'RECORDING_UNTIMED_POINTS',
      message: `Points with no time are left out: ${untimed} of ${records + beats.length + unplaced}.`,
      remedy: 'If this is a planned route, use the recording of the activity instead.',
    });
  }
  return { samples: builder.build(), span };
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

/** The name of the developer field to read as power, if there is one and it was asked for. */
function developerPowerName(file: ParsedFit, context: FitContext): string | undefined {
  const name = file.field_descriptions?.find(
    (field) => field.native_field_num === POWER_FIELD || String(field.field_name) === 'Power',
  )?.field_name;
  if (typeof name !== 'string') return undefined;
  if (context.options.developerPower) return name;
  if (file.records?.some((record) => record.power === undefined && name in record)) {
    context.note({
      code: 'FIT_DEVELOPER_POWER',
      message:
        "An add-on recorded power where the device did not. It is left out, since it is not the device's own.",
      remedy: 'To use it, pass --read-option developerPower=true.',
    });
  }
  return undefined;
}

import { parseOtio, stringifyOtio, type StringifyOtioOptions } from '@cueline/core';

/** A JSON object. */
export type Json = Record<string, unknown>;

/** The JSON of an object of a schema. */
export const of = (label: string, fields: Json = {}): Json => ({ OTIO_SCHEMA: label, ...fields });

/** The JSON of a time at 24 frames a second. */
export const timeJson = (value: number): Json => of('RationalTime.1', { rate: 24, value });

/** The JSON of a range in frames. */
export const rangeJson = (start: number, duration: number): Json =>
  of('TimeRange.1', { duration: timeJson(duration), start_time: timeJson(start) });

/** The object that some JSON stands for. */
export const read = (json: Json) => parseOtio(JSON.stringify(json));

/** The JSON that some JSON comes back as. */
export const rewritten = (json: Json, options?: StringifyOtioOptions) =>
  JSON.parse(stringifyOtio(read(json), options)) as Json;

import type { Location, Metric } from '@cueline/core';

/** A position, with its altitude where that is known for the same instant. */
export interface LocationEntry {
  readonly metric: 'location';
  readonly value: Location;
}

/** A value of any other metric, in that metric's unit. Plugins may add metrics. */
export interface NumberEntry {
  readonly metric: Exclude<Metric, 'location'>;
  readonly value: number;
}

/** One value. As metrics are open, tell the two kinds apart by `typeof entry.value`. */
export type CueEntry = LocationEntry | NumberEntry;

/** What `JSON.parse(cue.text)` gives for a cue of a metadata track: entries in playback order, at least one. */
export type CuePayload = readonly CueEntry[];

/** The JSON Schema (draft 7) of {@link CuePayload}. */
export const cuePayloadSchema: Readonly<Record<string, unknown>> = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Cueline cue payload',
  type: 'array',
  minItems: 1,
  items: {
    type: 'object',
    required: ['metric', 'value'],
    additionalProperties: false,
    properties: { metric: { type: 'string' }, value: {} },
    if: { properties: { metric: { const: 'location' } } },
    then: {
      properties: {
        value: {
          type: 'object',
          required: ['latitude', 'longitude'],
          additionalProperties: false,
          properties: {
            latitude: { type: 'number', minimum: -90, maximum: 90 },
            longitude: { type: 'number', minimum: -180, maximum: 180 },
            altitude: { type: 'number' },
          },
        },
      },
    },
    else: { properties: { value: { type: 'number' } } },
  },
};

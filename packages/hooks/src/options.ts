import type { OptionSchema } from '@cueline/core';

/** The options of `privacy-zone`. */
export const zoneOptions = {
  lat: {
    type: 'number',
    required: true,
    min: -90,
    max: 90,
    description: 'Latitude of the centre, in degrees',
  },
  lon: {
    type: 'number',
    required: true,
    min: -180,
    max: 180,
    description: 'Longitude of the centre, in degrees',
  },
  radius: { type: 'number', required: true, min: 1, description: 'In metres' },
} as const satisfies OptionSchema;

import type { OptionSchema } from '@cueline/core';

/** The options of the `svg` writer. */
export const writeOptions = {
  width: { type: 'integer', min: 400, max: 100_000, default: 1200, description: 'The width in pixels' },
} as const satisfies OptionSchema;

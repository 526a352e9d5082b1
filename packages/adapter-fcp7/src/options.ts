import type { OptionSchema } from '@cueline/core';

/** The options of the `fcp7` writer. */
export const writeOptions = {
  rate: {
    type: 'number',
    min: 1,
    max: 1000,
    description: 'Frames per second; by default those of the timeline, or 30 if it has none',
  },
  width: { type: 'integer', min: 1, description: "In pixels; by default the sequence's, or 1920" },
  height: { type: 'integer', min: 1, description: "In pixels; by default the sequence's, or 1080" },
} as const satisfies OptionSchema;

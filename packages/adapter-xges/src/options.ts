import type { OptionSchema } from '@cueline/core';

/** The options of the `xges` reader. */
export const readOptions = {
  assetDates: {
    type: 'boolean',
    default: false,
    description:
      'Date footage by the dates that GStreamer copied from it, for when the camera files are gone',
  },
} as const satisfies OptionSchema;

/** The options of the `xges` writer. */
export const writeOptions = {
  rate: {
    type: 'number',
    min: 1,
    max: 1000,
    description: "Frames per second; by default the timeline's, or 30",
  },
  width: { type: 'integer', min: 1, description: "In pixels; by default the project's, or 1920" },
  height: { type: 'integer', min: 1, description: "In pixels; by default the project's, or 1080" },
  mediaBase: {
    type: 'string',
    description: "The folder of media that has a relative path or only a name; by default the output's",
  },
} as const satisfies OptionSchema;

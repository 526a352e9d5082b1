import type { OptionSchema } from '@cueline/core';

/** The options of the `fcpxml` writer. */
export const writeOptions = {
  version: {
    type: 'string',
    description: 'The version of FCPXML',
    choices: ['1.9', '1.10', '1.11', '1.12', '1.13', '1.14'],
    default: '1.11',
  },
  rate: {
    type: 'number',
    description: "Frames per second; by default the timeline's, or 30 if it has none",
    min: 1,
    max: 1000,
  },
  subtitles: {
    type: 'string',
    description:
      'What subtitles become; by default markers if the timeline has nothing else, otherwise captions',
    choices: ['markers', 'captions'],
  },
} as const satisfies OptionSchema;

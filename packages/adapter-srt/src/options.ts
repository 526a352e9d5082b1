import type { OptionSchema } from '@cueline/core';

/** The options of the `srt` writer. */
export const writeOptions = {
  language: {
    type: 'string',
    description: 'Which subtitles to write; by default those of the first language',
  },
} as const satisfies OptionSchema;

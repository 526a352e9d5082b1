import type { OptionSchema } from '@cueline/core';

/** The options of the `otioz` reader. */
export const readOptions = {
  extractTo: { type: 'string', description: 'A new or empty folder to unpack the bundle into' },
} as const satisfies OptionSchema;

/** The options of both writers. */
export const writeOptions = {
  mediaPolicy: {
    type: 'string',
    choices: ['errorIfNotFile', 'missingIfNotFile', 'allMissing'],
    default: 'errorIfNotFile',
    description: 'Media that is no local file is an error, or is marked missing; or all media is left out',
  },
  mediaBase: {
    type: 'string',
    description: 'The folder that relative media paths start from; by default the current one',
  },
  target: {
    type: 'string',
    description: 'The oldest OpenTimelineIO release that must read the bundle, such as 0.14',
  },
} as const satisfies OptionSchema;

import type { OptionSchema } from '@cueline/core';

/** The options of the `camera-files` linker. */
export const linkOptions = {
  mediaDir: { type: 'strings', description: 'Folders in which to look for camera files, at any depth' },
} as const satisfies OptionSchema;

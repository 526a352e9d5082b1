import type { OptionSchema } from '@cueline/core';

/** The options that shape a metadata track, in one file or as HLS. */
export const metadataOptions = {
  values: {
    type: 'string',
    choices: ['recorded', 'snapshot'],
    default: 'recorded',
    description: 'What a cue holds: the samples shown during it, or the value of each metric at its start',
  },
  cueDuration: { type: 'number', min: 0.001, description: 'Seconds that a cue lasts; 1 by default' },
  precision: {
    type: 'integer',
    min: 0,
    max: 15,
    description: 'Decimals to round values to; latitude and longitude keep 5 more',
  },
} as const satisfies OptionSchema;

const KINDS = ['metadata', 'chapters', 'subtitles'] as const;

/** The options of the `webvtt` writer. */
export const writeOptions = {
  kind: {
    type: 'string',
    choices: KINDS,
    description: 'The track to write; by default data if the timeline has any, else text, else chapters',
  },
  ...metadataOptions,
  chapters: {
    type: 'string',
    choices: ['chapter', 'marker', 'lap'],
    description: 'Which markers make chapters; chapter markers by default',
  },
  language: {
    type: 'string',
    description: 'Which subtitles to write; by default those of the first language',
  },
} as const satisfies OptionSchema;

/** The options of the `webvtt` reader. */
export const readOptions = {
  kind: {
    type: 'string',
    choices: KINDS,
    description: 'What the cues are; by default metadata if they hold samples, else subtitles',
  },
} as const satisfies OptionSchema;

/** The options of the `hls` writer. */
export const hlsOptions = {
  ...metadataOptions,
  segmentDuration: { type: 'number', min: 0.001, default: 60, description: 'Seconds that a segment lasts' },
  mpegts: {
    type: 'integer',
    min: 0,
    max: 2 ** 33 - 1,
    description: 'The timestamp of the first frame of the video, at 90 kHz; 900000 by default',
  },
  align: { type: 'string', description: 'The playlist of the video, to take that timestamp from' },
} as const satisfies OptionSchema;

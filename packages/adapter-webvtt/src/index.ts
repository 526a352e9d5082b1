import { defineAdapter, type Plugin } from '@cueline/core';
import { writeOptions } from './options.js';

export { cuePayloadSchema, type CueEntry, type CuePayload, type LocationEntry, type NumberEntry } from './metadata/payload.js';

const webvtt = defineAdapter({
  name: 'webvtt',
  description: 'WebVTT metadata, chapters and subtitles',
  suffixes: ['vtt', 'webvtt'],
  writeOptions,
  write: async (timeline, sink, context) => (await import('./write.js')).write(timeline, sink, context),
});

/** Reads and writes WebVTT, and writes metadata tracks as HLS. */
const plugin: Plugin = { name: 'webvtt', adapters: [webvtt] };
export default plugin;

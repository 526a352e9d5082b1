import { defineAdapter, type Plugin } from '@cueline/core';
import { writeOptions } from './options.js';

const svg = defineAdapter({
  name: 'svg',
  description: 'A drawing of the tracks, clips, markers and data',
  suffixes: ['svg'],
  writeOptions,
  write: async (timeline, sink, context) => (await import('./write.js')).write(timeline, sink, context),
});

/** Draws a timeline as SVG. */
const plugin: Plugin = { name: 'svg', adapters: [svg] };
export default plugin;

import type { Sink } from '../io/index.js';
import type { SerializableObject } from '../model/index.js';
import { parseOtio, stringifyOtio } from '../otio/index.js';
import { defineAdapter } from './adapter.js';
import type { Context } from './context.js';
import type { Plugin } from './plugin.js';

const writeOptions = {
  target: {
    type: 'string',
    description: 'The oldest OpenTimelineIO release that must read the file, such as 0.14',
  },
  indent: { type: 'integer', min: 0, max: 10, description: 'Spaces per level; 0 writes one line' },
} as const;

function write(
  content: SerializableObject,
  sink: Sink,
  context: Context<typeof writeOptions>,
): Promise<void> {
  const { options, schemas, warn } = context;
  return sink.write(stringifyOtio(content, { ...options, schemas, warn }));
}

/** The built-in adapter, which every `io` has. */
export const otioPlugin: Plugin = {
  name: 'otio',
  adapters: [
    defineAdapter({
      name: 'otio',
      description: "OpenTimelineIO's JSON",
      suffixes: ['otio'],
      writeOptions,
      sniff: ({ text }) => /^\s*\{/.test(text) && text.includes('"OTIO_SCHEMA"'),
      read: async (source, { schemas, limits, warn }) =>
        parseOtio(await source.text(), { schemas, limits, warn }),
      write,
      writeAll: write,
    }),
  ],
};

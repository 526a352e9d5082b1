import type { Plugin } from '@cueline/core';
import { rootElementName } from '@cueline/xml';

/** Reads, writes and validates Final Cut Pro XML, as a `.fcpxml` file or a `.fcpxmld` bundle. */
const fcpxml: Plugin = {
  name: 'fcpxml',
  adapters: [
    {
      name: 'fcpxml',
      description: 'Final Cut Pro XML',
      suffixes: ['fcpxml', 'fcpxmld'],
      sniff: ({ text, entries }) =>
        entries?.some((name) => name.toLowerCase() === 'info.fcpxml') ?? rootElementName(text) === 'fcpxml',
      read: async (source, context) => (await import('./read.js')).readFcpxml(source, context),
    },
  ],
};

export default fcpxml;

/** The plugin. Cueline passes in its own exports, so this package does not depend on it. */
export default (core) => ({
  name: 'csv',
  adapters: [
    {
      name: 'csv',
      description: 'A sensor log with a column of times and a column for each metric',
      suffixes: ['csv', 'tsv'],
      readOptions: {
        decimal: {
          type: 'string',
          choices: ['point', 'comma'],
          description: 'The decimal mark, where the file does not show it',
        },
        dateOrder: {
          type: 'string',
          choices: ['dmy', 'mdy'],
          description: 'How to read a date such as 01/06/2025',
        },
      },
      // This file is loaded on every run, and the reader only when there is a log to read.
      read: async (source, context) => (await import('./read.js')).read(core, source, context),
    },
  ],
});

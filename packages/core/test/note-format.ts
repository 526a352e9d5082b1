// The least format that shows what the pipelines do: a file's text is a timeline's name.
import { createTimelineIO, Timeline } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';

export const note = (overrides = {}) => ({
  name: 'note',
  suffixes: ['note'],
  async read(source) {
    let name = '';
    for await (const chunk of source.textChunks()) name += chunk;
    return new Timeline({ name });
  },
  write: (timeline, sink) => sink.write(timeline.name),
  ...overrides,
});

/** An `io` with that format and whatever else `plugin` has, and the diagnostics that it has given. */
export function setUp(plugin = {}, settings = {}) {
  const diagnostics = [];
  const io = createTimelineIO({
    plugins: [{ name: 'notes', adapters: [note()], ...plugin }],
    files: nodeFiles,
    onDiagnostic: (found) => diagnostics.push(found),
    ...settings,
  });
  return { io, diagnostics };
}

export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );

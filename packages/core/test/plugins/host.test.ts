import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as core from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import { repo } from '#support/needs';
import { scratch } from '#support/scratch';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { clip, edit, shown, thrown } from '../edits.js';
import { failure, note, setUp } from '../note-format.js';

const { createTimelineIO, MissingReference, SerializableCollection, Timeline, UsageError } = core;
const append = (name) => ({ name, run: (timeline) => new Timeline({ name: timeline.name + name }) });
const readName = async (io) => (await io.readFromString('>', { adapter: 'note' })).name;

describe('hooks', () => {
  const scripts = { hookScripts: ['a', 'b', 'c'].map(append), hooks: { post_adapter_read: ['a', 'b'] } };

  test('run in a list that can be read, reordered and shortened', async () => {
    const { io } = setUp(scripts);
    io.hooks.attach('c');
    expect([io.hooks.list('post_adapter_read').map(({ script }) => script), await readName(io)]).toEqual([
      ['a', 'b', 'c'],
      '>abc',
    ]);
    io.hooks.set('post_adapter_read', ['c', 'b', 'a']);
    io.hooks.detach('b');
    expect(await readName(io)).toBe('>ca');
  });

  test('run once and in order, with linkers between the read hooks, for files and strings alike', async () => {
    const calls = [];
    const names = ['post_adapter_read', 'post_media_linker', 'pre_adapter_write', 'post_adapter_write'];
    const { io } = setUp({
      hookScripts: names.map((name) => ({ name, run: () => void calls.push(name) })),
      hooks: Object.fromEntries(names.map((name) => [name, [name]])),
      mediaLinkers: [
        { name: 'lose', link: ({ name }) => (calls.push(name), new MissingReference({ name: 'lost' })) },
      ],
    });
    const text = await createTimelineIO().writeToString(edit([clip('A', 0, 1), clip('B', 0, 1)]));
    const path = scratch({ 'a.otio': text });
    await io.writeToFile(await io.readFromFile(path('a.otio')), path('b.otio'));
    expect(await io.writeToString(await io.readFromString(text))).toContain('"lost"');
    const once = names.toSpliced(1, 0, 'A', 'B');
    expect(calls).toEqual([...once, ...once]);
  });

  test("cannot change the caller's timeline while writing", async () => {
    const shout = { name: 'shout', run: (timeline) => void (timeline.name = 'LOUD') };
    const { io } = setUp({ hookScripts: [shout], hooks: { pre_adapter_write: ['shout'] } });
    const timeline = new Timeline({ name: 'soft' });
    expect([await io.writeToString(timeline, { adapter: 'note' }), timeline.name]).toEqual(['LOUD', 'soft']);
  });

  test('can be added by an adapter', async () => {
    const adapter = note({ read: (_, { runHook }) => runHook('on_note', new Timeline({ name: '!' })) });
    const { io } = setUp({ adapters: [adapter], hookScripts: [append('a')], hooks: { on_note: [] } });
    io.hooks.attach('a', { hook: 'on_note' });
    expect(await readName(io)).toBe('!a');
    expect(thrown(() => io.hooks.attach('a', { hook: 'on_nte' })).code).toBe('UNKNOWN_HOOK');
  });

  test('belong to one io: neither a stranger nor a parent sees a change', async () => {
    const [parent, stranger] = [setUp(scripts).io, setUp(scripts).io];
    const child = parent.extend({
      plugins: [{ name: 'more', hookScripts: [append('d')], hooks: { post_adapter_read: ['d'] } }],
    });
    parent.hooks.detach('a');
    expect(await Promise.all([parent, child, stranger].map(readName))).toEqual(['>b', '>abd', '>ab']);
    expect(thrown(() => parent.hooks.attach('d')).code).toBe('UNKNOWN_HOOK_SCRIPT');
  });
});

test('options are converted from text, given defaults, and refused by name', async () => {
  const readOptions = {
    rate: { type: 'number', min: 1, description: '' },
    loud: { type: 'boolean', default: false, description: '' },
  };
  const { io } = setUp({
    adapters: [note({ readOptions, read: (_, { options }) => new Timeline({ metadata: options }) })],
  });
  const read = (options) => io.readFromString('', { adapter: 'note', options });
  expect((await read({ rate: '30000/1001' })).metadata).toEqual({ rate: 30000 / 1001, loud: false });
  for (const options of [{ rate: '29,97' }, { rate: 0 }, { rat: 1 }]) {
    const error = await failure(read(options));
    expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringContaining('"rat')]);
  }
});

test('repeated warnings are counted', async () => {
  const read = (_, { warn }) => {
    for (let line = 1; line <= 1000; line++) warn({ code: 'SAME', message: 'Same.', line });
    for (let line = 1; line <= 1000; line++) warn({ code: 'EACH', message: `Value ${line}.` });
    return new Timeline();
  };
  const { io, diagnostics } = setUp({ adapters: [note({ read })] });
  await readName(io);
  expect(diagnostics).toHaveLength(7);
  expect([diagnostics[0], diagnostics[6]]).toMatchObject([
    { line: 1, count: 1000 },
    { message: 'And 995 more of this kind.' },
  ]);
});

test('two plugins that claim one suffix at one rank are reported', () => {
  const { io, diagnostics } = setUp();
  io.extend({ plugins: [{ name: 'higher', adapters: [note({ name: 'memo', rank: 1 })] }] });
  io.extend({ plugins: [{ name: 'rival', adapters: [note({ name: 'memo' })] }] });
  expect(diagnostics).toMatchObject([
    { code: 'PLUGIN_CONFLICT', message: expect.stringMatching(/"notes" and "rival".*\.note/) },
  ]);
});

test.each([
  [undefined],
  [{ name: 'x', hookscripts: [] }],
  [{ name: 'x', linkers: [] }],
  [{}],
  [{ name: 'x', adapters: [{ name: 'x' }] }],
  [{ name: 'x', hooks: { a: 'b' } }],
])('%j is no plugin', (plugin) => {
  expect(thrown(() => createTimelineIO({ plugins: [plugin] })).code).toBe('INVALID_PLUGIN');
});

test('a file with several timelines needs a name, and says which it has', async () => {
  const io = createTimelineIO();
  const text = await io.writeToString(
    new SerializableCollection({ children: ['Day 1', 'Day 2'].map((name) => new Timeline({ name })) }),
  );
  expect((await failure(io.readFromString(text))).message).toContain('"Day 1", "Day 2"');
  expect((await io.readFromString(text, { project: 'Day 2' })).name).toBe('Day 2');
  expect((await io.readAllFromString(text)).children).toHaveLength(2);
});

test('writing warns of what the format cannot hold', async () => {
  const { io, diagnostics } = setUp({ adapters: [note({ keeps: ['video', 'captureTimes'] })] });
  await io.writeToString(edit([clip('A', 0, 1, { speed: 2 })]), { adapter: 'note' });
  expect(diagnostics).toMatchObject([
    { code: 'FORMAT_CANNOT_HOLD', message: 'The note format cannot hold: speed changes (1).' },
  ]);
});

test('a plugin may bring its own copy of core', async () => {
  const outfile = scratch()('core.mjs');
  await build({
    entryPoints: [join(repo(), 'packages/core/src/index.ts')],
    bundle: true,
    format: 'esm',
    outfile,
  });
  const copy = await import(pathToFileURL(outfile).href);
  expect(copy.Timeline).not.toBe(Timeline);

  const samples = [0, 1, 2].map((second) => ({
    time: new Date(`2025-06-01T08:00:0${second}Z`),
    metric: 'distance',
    value: 8 * second,
  }));
  const { io } = setUp({ adapters: [note({ read: () => copy.recordingTimeline({ samples }) })] });
  const recording = await io.readFromString('', { adapter: 'note' });
  const { timeline } = core.synchronize(edit([clip('A', 1, 2)]), [recording]);
  expect(shown(timeline, 1)).toBe(16);
  expect(shown(await io.readFromString(await io.writeToString(recording)), 1)).toBe(8);
});

describe('checkAdapter', () => {
  const faults = (overrides) =>
    checkAdapter(
      { name: 'notes', adapters: [note(overrides)] },
      { fixtures: [{ name: 'a.note', content: 'Hello, world' }] },
    );

  test('passes a sound adapter', async () => expect(await faults({})).toEqual([]));

  test.each([
    [/^sniffing/, { sniff: () => true }],
    [
      /^cutting/,
      { read: async (source) => new Timeline({ name: (await source.text()).split(', ')[1].trim() }) },
    ],
    [/^round trip/, { write: (timeline, sink) => sink.write((timeline.name += '!')) }],
  ])('finds the fault %s', async (fault, overrides) => {
    expect(await faults(overrides)).toContainEqual(expect.stringMatching(fault));
  });
});

import { createTimelineIO, CuelineError } from '@cueline/core';
import fc from 'fast-check';
import { expect } from 'vitest';

const encode = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

const TROUBLE = [
  '',
  '\n',
  '\0',
  '<',
  '>',
  '"',
  '&',
  '-',
  '/',
  '/0',
  ':',
  ',',
  '0',
  '9',
  '999999999',
  'e999',
  'NaN',
];

/** One of `fixtures` as bytes, with a few stretches replaced, repeated or lost, and perhaps cut off. */
function damaged(fixtures, words = []) {
  const insert = fc.oneof(fc.constantFrom(...TROUBLE, ...words).map(encode), fc.uint8Array({ maxLength: 3 }));
  return fc.constantFrom(...fixtures.map(encode)).chain((whole) => {
    const place = fc.noBias(fc.nat(whole.length));
    const copy = fc.tuple(place, fc.nat(80)).map(([at, length]) => whole.subarray(at, at + length));
    const edits = fc.array(fc.tuple(place, fc.nat(4), fc.oneof(insert, insert, copy)), { maxLength: 3 });
    return fc.tuple(edits, fc.option(place, { freq: 2 })).map(([list, end]) => {
      const edit = (bytes, [at, lost, put]) =>
        Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + lost)]);
      return new Uint8Array(list.reduce(edit, whole).subarray(0, end ?? Infinity));
    });
  });
}

async function* inChunks(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++)
    yield bytes.subarray(at, (at += sizes[turn % sizes.length]));
}

/**
 * Holds a reader to two properties on damaged copies of `fixtures`: it gives a result or refuses in its own
 * words, and the outcome is the same however the bytes are split. `words` are further texts to insert, and
 * `then(content, io)` may go on with a result, under the same rule about exceptions.
 */
export async function expectRobust(plugin, fixtures, { adapter = plugin.name, options, words, then } = {}) {
  const io = createTimelineIO({
    plugins: plugin ? [plugin] : [],
    linkers: [],
    onDiagnostic: () => undefined,
  });
  const refusal = (error) => {
    if (error instanceof CuelineError && error.code !== 'PLUGIN_FAILED') return error.code;
    throw error;
  };
  const read = (input) => io.open(input, { adapter, options }).then(({ content }) => content, refusal);
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(damaged(fixtures, words), sizes, async (bytes, steps) => {
      const [whole, split] = [await read({ bytes }), await read({ stream: inChunks(bytes, steps) })];
      if (typeof whole === 'string') return void expect(split).toBe(whole);
      expect(whole.isEquivalentTo(split)).toBe(true);
      await (async () => then?.(whole, io))().catch(refusal);
    }),
  );
}

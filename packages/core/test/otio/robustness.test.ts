import {
  CuelineError,
  flattenTimeline,
  parseOtio,
  stringifyOtio,
  Timeline,
  timelineTrimmedToRange,
  type SerializableObject,
} from '@cueline/core';
import { expectRobust } from '#support/robustness';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../model/build.js';
import { of, rangeJson, timeJson, type Json } from './documents.js';
import { withAdditions } from './with-additions.js';

const fixtures = [
  stringifyOtio(withAdditions(), { indent: 0 }),
  stringifyOtio(withAdditions(), { target: '0.14' }),
];

/** Whatever is read can be written, and that text comes back unchanged; the algorithms may only refuse it in their own words. */
function use(content: SerializableObject): void {
  const written = stringifyOtio(content);
  expect(stringifyOtio(parseOtio(written))).toBe(written);
  if (content instanceof Timeline) timelineTrimmedToRange(flattenTimeline(content), range(5, 30));
}

it('reads damaged text or refuses it, however it is split', async () => {
  await expectRobust(undefined, fixtures, {
    adapter: 'otio',
    words: ['null', 'Inf', '.0', '{}', '['],
    then: use,
  });
});

it('reads or refuses valid JSON with wrong values in it', () => {
  const odd = fc.constantFrom<unknown>(
    undefined,
    null,
    true,
    0,
    -1,
    0.1,
    1e300,
    1e-300,
    '',
    'Clip.1',
    'Odd.1',
    'Marker.3',
    [],
    [null],
    {},
    timeJson(-5),
    rangeJson(0, -5),
    of('Gap.1'),
    of('Odd.1'),
  );
  const slotsOf = (value: unknown): [Json, string][] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, entry]): [Json, string][] => [
          [value as Json, key],
          ...slotsOf(entry),
        ])
      : [];
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), odd), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(fc.constantFrom(...fixtures), changes, (text, list) => {
      const json: unknown = JSON.parse(text);
      const slots = slotsOf(json);
      for (const [index, value] of list) {
        const [owner = {}, key = ''] = slots[index % slots.length] ?? [];
        owner[key] = value;
      }
      try {
        use(parseOtio(JSON.stringify(json)));
      } catch (error) {
        if (!(error instanceof CuelineError)) throw error;
      }
    }),
  );
});

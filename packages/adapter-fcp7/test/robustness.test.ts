import { checkAdapter } from '@cueline/core/testing';
import fcp7 from '@cueline/adapter-fcp7';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { DESCENT, setUp } from './documents.js';

test('passes the checks that every adapter must', async () => {
  expect(await checkAdapter(fcp7, { fixtures: [{ name: 'descent.xml', content: DESCENT }] })).toEqual([]);
});

test('a damaged file gives a result that can be written, or an error of ours', async () => {
  await expectRobust(fcp7, [DESCENT], {
    then: (content, io) => io.writeToString(content, { adapter: 'fcp7' }),
  });
});

test('so does a well-formed file with wrong numbers', async () => {
  const { read, write } = setUp();
  const parts = DESCENT.split(/(?<=>)(-?\d+)(?=<)/);
  const wrong = fc.constantFrom('', '-1', '0', '1', '-50', '0.5', '1e-9', '99999999999', '9e19');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(fc.nat((parts.length - 3) / 2)), wrong), { maxLength: 4 }),
      async (changes) => {
        const text = changes.reduce((all, [at, value]) => all.with(at * 2 + 1, value), parts).join('');
        expect(
          await read(text)
            .then(write)
            .catch((error) => error.code),
        ).toMatch(/^(?:<\?xml|FCP7_)/);
      },
    ),
  );
});

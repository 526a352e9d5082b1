import bundle from '@cueline/adapter-bundle';
import { checkAdapter } from '@cueline/core/testing';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { contentWith, zipOf } from './bundles.js';

const entries = { 'version.txt': '1.0.0', ...contentWith('media/a.mov'), 'media/a.mov': 'movie' };

test('the adapter passes the checks for any adapter', async () => {
  const fixtures = [{ name: 'cut.otioz', content: await zipOf(entries) }];
  expect(await checkAdapter(bundle, { fixtures, writeOptions: { mediaPolicy: 'allMissing' } })).toEqual([]);
});

test('a damaged bundle is read or refused', async () => {
  const fixtures = [await zipOf(entries), await zipOf(entries, { level: 0, zip64: true })];
  await expectRobust(bundle, fixtures, { adapter: 'otioz', words: ['PK\x05\x06', '../'] });
});

import webvtt from '@cueline/adapter-webvtt';
import { checkAdapter } from '@cueline/core/testing';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { METADATA, SUBTITLES } from './fixtures.js';
import { setUp } from './tracks.js';

test('the adapter passes the checks for any adapter', async () => {
  const fixtures = [SUBTITLES, METADATA].map((content) => ({ name: 'track.vtt', content }));
  expect(await checkAdapter(webvtt, { fixtures })).toEqual([]);
});

test.each([undefined, 'metadata', 'chapters'])(
  'a damaged file is refused, or read into something that can be written and read (kind: %s)',
  async (kind) => {
    const { read, write } = setUp();
    await expectRobust(webvtt, [SUBTITLES, METADATA], {
      options: { kind },
      words: ['\n\n', '-->', '&#', 'null', '[]'],
      async then(timeline) {
        const written = await write(timeline);
        expect(await write(await read(written, { kind }))).toBe(written);
      },
    });
  },
);

import srt from '@cueline/adapter-srt';
import { checkAdapter } from '@cueline/core/testing';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { outline, setUp, TALK } from './talk.js';

test('the adapter passes the checks for any adapter', async () => {
  expect(await checkAdapter(srt, { fixtures: [{ name: 'talk.srt', content: TALK }] })).toEqual([]);
});

test('a damaged file is refused, or read into something that can be written and read', async () => {
  const { read, write } = setUp();
  const words = (timeline) => outline(timeline).map(([start, end, text]) => [start, end, text.match(/\S+/g)]);
  await expectRobust(srt, [TALK], {
    words: ['\n\n', '-->', '{'],
    async then(timeline) {
      expect(words(await read(await write(timeline)))).toEqual(words(timeline));
    },
  });
});

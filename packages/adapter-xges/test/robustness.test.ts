import xges from '@cueline/adapter-xges';
import { Picture, Timeline, type TimelineIO } from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import { expect, it } from 'vitest';
import { expectRobust } from '#support/robustness';
import { everything } from './project.js';

it('does what is expected of any adapter', async () => {
  expect(await checkAdapter(xges, { fixtures: [{ name: 'film.xges', content: everything }] })).toEqual([]);
});

it('reads a damaged project or refuses it, however it is split', async () => {
  await expectRobust(xges, [everything], {
    words: ['\\', '(', '[', ';', '=', '18446744073709551615', 'NULL'],
    then: (content: unknown, io: TimelineIO) =>
      content instanceof Timeline &&
      Promise.all([new Picture(content), io.writeToString(content, { adapter: 'xges' })]),
  });
});

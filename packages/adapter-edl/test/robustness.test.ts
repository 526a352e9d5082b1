import { checkAdapter } from '@cueline/core/testing';
import edl from '@cueline/adapter-edl';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { CLIMB, event, list } from './lists.js';

const NTSC = list(
  'FCM: DROP FRAME',
  event(1, 'BL V C', 0, 0, 0, 0),
  event(1, 'R1 V W001 030', 20, 16, 0, 4),
  'M2 R1 -030.0 00:00:20:00',
  '* CUT POINT: 10',
  event(2, 'R1 V K B', 0, 2, 4, 6),
  event(2, 'R2 V K 000', 0, 2, 4, 6),
);

test('passes the checks that every adapter must', async () => {
  const fixtures = [CLIMB, NTSC].map((content) => ({ name: 'cut.edl', content }));
  expect(await checkAdapter(edl, { fixtures })).toEqual([]);
});

test('a damaged list gives a result that can be written, or an error of ours', async () => {
  await expectRobust(edl, [CLIMB, NTSC], {
    words: [
      ';',
      ' D 999 ',
      '\nM2 ',
      '\nAUD 3',
      '\nFCM: DROP FRAME\n',
      '\n* LOC: ',
      ' |C:ResolveColorRed |M:x |D:9\n',
    ],
    then: (timeline, io) => io.writeToString(timeline, { adapter: 'edl' }),
  });
});

import fit from '@cueline/adapter-fit';
import { checkAdapter } from '@cueline/core/testing';
import { readRecording } from '#support/recordings';
import { expectRobust } from '#support/robustness';
import { describe, expect, it } from 'vitest';
import { chain, fitFile, fitTime, message, record, ride, time } from './encode.js';

const varied = fitFile(
  message(132, [time(0), [9, 'u32', 7], [6, 'u8', 120, 121], [10, 'byte', 1, 2, 3]]),
  message(162, [time(0), [1, 'u32', 600]]),
  message(206, [
    [0, 'u8', 0],
    [1, 'u8', 0],
    [2, 'u8', 2],
    [3, 'text', 112, 0],
  ]),
  message(20, [time(4), [2, 'u16', 3000]], { developer: [[0, 'u8', 1]] }),
  record(5, [8, 'byte', 1, 2, 3], [0, 's32', 9], [1, 's32', 9]),
  message(19, [[2, 'u32', fitTime(1)]]),
);

describe('the FIT adapter', () => {
  it('passes the checks for any adapter', async () => {
    expect(await checkAdapter(fit, { fixtures: [{ name: 'workout.fit', content: ride }] })).toEqual([]);
  });

  it('reads or refuses damaged files, however they are split', () =>
    expectRobust(fit, [ride, varied, chain(ride, varied)]));

  it.each(['A.FIT', 'no suffix', 'wrong.txt'])('is chosen for a file named %s', async (name) => {
    expect((await readRecording(fit, ride, { name })).series.heartRate).toHaveLength(5);
  });
});

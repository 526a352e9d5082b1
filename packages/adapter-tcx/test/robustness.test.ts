import tcx from '@cueline/adapter-tcx';
import { checkAdapter } from '@cueline/core/testing';
import { readRecording, savedForms } from '#support/recordings';
import { expectRobust } from '#support/robustness';
import { describe, expect, it } from 'vitest';
import { ride } from './workout.js';

describe('the TCX adapter', () => {
  it('passes the checks for any adapter', async () => {
    expect(await checkAdapter(tcx, { fixtures: [{ name: 'workout.tcx', content: ride }] })).toEqual([]);
  });

  it('reads or refuses damaged files, however they are split', () =>
    expectRobust(tcx, [ride, ride.replaceAll('.', ',')], {
      words: ['<Lap>', '</Lap>', '<Trackpoint/>', '<Course>', '<![CDATA[', '<!--'],
    }));

  it.each(['A.TCX', 'no suffix', 'wrong.txt'])('is chosen for a file named %s', async (name) => {
    expect((await readRecording(tcx, ride, { name })).series.heartRate).toHaveLength(5);
  });

  it.each(savedForms)('reads the same from a file with %s', async (_, save, expected) => {
    const clean = ride.replace('Biking', 'Randonnée');
    const { series, codes, timeline } = await readRecording(tcx, save(clean), { name: 'workout' });
    expect([timeline.metadata.sport, codes]).toEqual(['Randonnée', expected]);
    expect(series).toEqual((await readRecording(tcx, clean)).series);
  });
});

import gpx from '@cueline/adapter-gpx';
import { checkAdapter } from '@cueline/core/testing';
import { readRecording, savedForms } from '#support/recordings';
import { expectRobust } from '#support/robustness';
import { describe, expect, it } from 'vitest';
import { run } from './tracks.js';

describe('the GPX adapter', () => {
  it('passes the checks for any adapter', async () => {
    expect(await checkAdapter(gpx, { fixtures: [{ name: 'workout.gpx', content: run }] })).toEqual([]);
  });

  it('reads or refuses damaged files, however they are split', () =>
    expectRobust(gpx, [run, run.replace('<trk>', '<wpt/><rte/><lap><startTime/></lap><trk>')], {
      words: ['<hr/>', '</trkpt>', '<trkpt/>', '<distance>1</distance>'],
    }));

  it.each(['A.GPX', 'no suffix', 'wrong.txt'])('is chosen for a file named %s', async (name) => {
    expect((await readRecording(gpx, run, { name })).series.heartRate).toHaveLength(5);
  });

  it.each(savedForms)('reads the same from a file with %s', async (_, save, expected) => {
    const clean = run.replace('running', 'Randonnée');
    const { series, codes, timeline } = await readRecording(gpx, save(clean), { name: 'workout' });
    expect([timeline.metadata.sport, codes]).toEqual(['Randonnée', expected]);
    expect(series).toEqual((await readRecording(gpx, clean)).series);
  });
});

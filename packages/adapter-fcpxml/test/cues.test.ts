import { readFileSync } from 'node:fs';
import fcpxml from '@cueline/adapter-fcpxml';
import tcx from '@cueline/adapter-tcx';
import webvtt from '@cueline/adapter-webvtt';
import { createTimelineIO, recordingTimeline, synchronize, type Timeline } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { describe, expect, test } from 'vitest';
import { hasShared, shared } from '#support/needs';

const io = createTimelineIO({
  plugins: [fcpxml, tcx, webvtt],
  files: nodeFiles,
  onDiagnostic: () => undefined,
});

const expectedCues = (path: string): unknown =>
  (JSON.parse(readFileSync(shared(path), 'utf8')) as { cues: unknown }).cues;
const secondsOf = (stamp: string): number =>
  stamp.split(/[:.]/).reduce((sum, part, index) => sum * (index < 3 ? 60 : 1000) + Number(part), 0) / 1000;

async function cuesOf(edit: string, ride: Timeline) {
  const { timeline } = synchronize(await io.readFromFile(shared(edit)), [ride]);
  const track = await io.writeToString(timeline, { adapter: 'webvtt' });
  return [...track.matchAll(/^(\S+) --> (\S+)\n(.*)$/gm)].map(([, start = '', end = '', payload = '']) => {
    const entries = JSON.parse(payload) as { metric: string; value: number }[];
    const values = (name: string): number[] =>
      entries.filter(({ metric }) => metric === name).map(({ value }) => value);
    return {
      start: secondsOf(start),
      end: secondsOf(end),
      distance: values('distance'),
      heartRate: values('heartRate'),
    };
  });
}

describe.runIf(hasShared())('synchronized with a ride', () => {
  test('a real edit of conformed footage gives exactly its cues', async () => {
    const ride = await io.readFromFile(shared('corpus/ride/honeybee-canyon-cycle.tcx'));
    const cues = await cuesOf('corpus/ride/hard-cuts.fcpxmld', ride);
    expect(cues.filter(({ distance, heartRate }) => distance.length + heartRate.length > 0)).toEqual(
      expectedCues('corpus/ride/hard-cuts.expected.json'),
    );
  });

  test('an edit with every construct gives exactly its cues', async () => {
    const samples = Array.from({ length: 3600 }, (_, second) => ({
      time: new Date(Date.UTC(2025, 5, 1, 8, 0, second)),
      metric: 'distance',
      value: second,
    }));
    const cues = await cuesOf('cases/every-construct.fcpxml', recordingTimeline({ name: 'ride', samples }));
    expect(Object.fromEntries(cues.map(({ start, distance }) => [start, distance]))).toEqual(
      expectedCues('cases/every-construct.expected.json'),
    );
  });
});

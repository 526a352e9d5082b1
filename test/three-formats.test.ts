import fit from '@cueline/adapter-fit';
import gpx from '@cueline/adapter-gpx';
import tcx from '@cueline/adapter-tcx';
import webvtt from '@cueline/adapter-webvtt';
import { createTimelineIO } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { hasShared, shared } from '#support/needs';
import { expect, it } from 'vitest';

const io = createTimelineIO({ plugins: [fit, gpx, tcx, webvtt], files: nodeFiles });

async function heartRatesByCue(name) {
  const timeline = await io.readFromFile(shared('corpus/recordings', name));
  const track = await io.writeToString(timeline, { adapter: 'webvtt' });
  return [...track.matchAll(/^(.* --> .*)\n(.*)$/gm)].flatMap(([, times, payload]) =>
    JSON.parse(payload)
      .filter(({ metric }) => metric === 'heartRate')
      .map(({ value }) => [times, value]),
  );
}

it.runIf(hasShared())(
  'one ride gives the same heart rates at the same cues as FIT, TCX and GPX',
  async () => {
    const expected = await heartRatesByCue('garmin-edge1000.fit');
    expect(expected).toHaveLength(96);
    expect(await heartRatesByCue('garmin-connect-edge1000.tcx')).toEqual(expected);
    expect(await heartRatesByCue('garmin-connect-edge1000.gpx')).toEqual(expected);
  },
);

import video from '@cueline/adapter-video';
import webvtt from '@cueline/adapter-webvtt';
import xges from '@cueline/adapter-xges';
import { createTimelineIO, recordingTimeline, synchronize } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cameraFile } from '#support/camera';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { asset, clip, effect, layer, project } from './project.js';

describe.runIf(hasPrograms('ffmpeg'))('the main job', () => {
  it('follows a Pitivi edit, dated by its camera files', { timeout: 60_000 }, async () => {
    const path = scratch();
    cameraFile(path('helmet.mp4'), {
      duration: 20,
      creationTime: '2025-06-01T08:00:00Z',
      timecode: '10:00:00:00',
    });
    cameraFile(path('bars.mov'), {
      duration: 20,
      appleDate: '2025-06-01T10:01:00+0200',
      timecode: '00:00:02:00',
    });
    const proxy = 'helmet.mp4.1234.proxy.mkv';
    const text = project(
      layer(0, clip('bars.mov', [2, 2, 3], { inside: effect('videorate rate=2') })) +
        layer(1, clip(proxy, [0, 5, 10])),
      { assets: asset('helmet.mp4', 20, `proxy-id='file:///card/${proxy}'`) },
    );
    writeFileSync(path('film.xges'), text.replaceAll('file:///card', nodeFiles.urlOf(path())));
    // The power is the number of seconds since 08:00.
    const samples = Array.from({ length: 100 }, (_, second) => ({
      time: new Date(Date.UTC(2025, 5, 1, 8, 0, second)),
      metric: 'power',
      value: second,
    }));

    const io = createTimelineIO({
      plugins: [xges, video, webvtt],
      files: nodeFiles,
      onDiagnostic: () => undefined,
    });
    const { timeline } = synchronize(await io.readFromFile(path('film.xges')), [
      recordingTimeline({ name: 'ride', samples }),
    ]);
    const cues = (await io.writeToString(timeline, { adapter: 'webvtt' })).matchAll(
      /^00:00:(\d\d)\.000 -->.*\n(.*)/gm,
    );
    const powers = [...cues].map(([, second, payload = '']) => [
      Number(second),
      ...(JSON.parse(payload) as { value: number }[]).map(({ value }) => value),
    ]);
    expect(powers).toEqual([
      [0, 10],
      [1, 11],
      [2, 63, 64],
      [3, 65, 66],
      [4, 14],
    ]);
  });
});

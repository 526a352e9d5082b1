import { createTimelineIO, dataSegments, recordingTimeline, synchronize } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import fcp7 from '@cueline/adapter-fcp7';
import video from '@cueline/adapter-video';
import { expect, test } from 'vitest';
import { cameraFile } from '#support/camera';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { clip, file, filter, sequence, xmeml } from './documents.js';

const NOON = Date.parse('2025-06-01T12:00:00Z');

test.runIf(hasPrograms('ffmpeg'))('a recording follows the edit, dated by the camera files', async () => {
  const drone = clip(
    'Drone',
    [50, 100, 25, 75],
    filter('timeremap', { speed: 200 }),
    file('Drone.mp4', { timing: '' }),
  );
  const path = scratch({ 'cut.xml': xmeml(sequence([clip('Helmet', [0, 150, 75, 225]), drone])) });
  cameraFile(path('Helmet.mov'), {
    duration: 40,
    timecode: '10:00:00:00',
    appleDate: '2025-06-01T14:00:10+0200',
  });
  cameraFile(path('Drone.mp4'), {
    duration: 8,
    timecode: '10:00:00:00',
    appleDate: '2025-06-01T14:01:00+0200',
  });
  const ride = recordingTimeline({
    samples: Array.from({ length: 90 }, (_, at) => ({
      time: new Date(NOON + at * 1000),
      metric: 'power',
      value: at,
    })),
  });

  const edit = await createTimelineIO({ plugins: [fcp7, video], files: nodeFiles }).readFromFile(
    path('cut.xml'),
  );
  const segments = dataSegments(synchronize(edit, [ride]).timeline);
  expect(segments.map(({ videoRange }) => videoRange.startTime.toSeconds())).toEqual([0, 2, 4]);
  expect(segments.map(({ wallStartMs }) => (wallStartMs.toNumber() - NOON) / 1000)).toEqual([
    10 + 3,
    60 + 2,
    10 + 7,
  ]);
  expect(segments.map(({ speed }) => speed.toNumber())).toEqual([1, 2, 1]);
});

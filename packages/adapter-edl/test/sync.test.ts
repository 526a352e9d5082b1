import { createTimelineIO, dataSegments, recordingTimeline, synchronize } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import edl from '@cueline/adapter-edl';
import video from '@cueline/adapter-video';
import { expect, test } from 'vitest';
import { cameraFile } from '#support/camera';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { list } from './lists.js';

const EIGHT = Date.parse('2025-06-01T08:00:00Z');

test.runIf(hasPrograms('ffmpeg'))('a recording follows the edit, dated by the camera files', async () => {
  const path = scratch({
    'cut.edl': list(
      '001 AX V C 10:00:03:00 10:00:05:00 01:00:00:00 01:00:02:00',
      '* FROM CLIP NAME: Helmet.mov',
      '002 DRONE V C 00:00:01:00 00:00:07:00 01:00:02:00 01:00:05:00',
      'M2 DRONE 050.0 00:00:01:00',
    ),
  });
  cameraFile(path('Helmet.mov'), {
    duration: 8,
    timecode: '10:00:00:00',
    appleDate: '2025-06-01T10:00:10+0200',
  });
  cameraFile(path('DRONE.mp4'), { duration: 8, appleDate: '2025-06-01T10:01:00+0200' });
  const samples = Array.from({ length: 90 }, (_, at) => ({
    time: new Date(EIGHT + at * 1000),
    metric: 'heartRate',
    value: 100 + at,
  }));

  const io = createTimelineIO({ plugins: [edl, video], files: nodeFiles });
  const edit = await io.readFromFile(path('cut.edl'), { options: { rate: 25 } });
  const { timeline } = synchronize(edit, [recordingTimeline({ samples })]);
  expect(
    dataSegments(timeline).map(({ videoRange, wallStartMs, speed }) => [
      videoRange.startTime.toSeconds(),
      (wallStartMs.toNumber() - EIGHT) / 1000,
      speed.toNumber(),
    ]),
  ).toEqual([
    [0, 10 + 3, 1],
    [2, 60 + 1, 2],
  ]);
});

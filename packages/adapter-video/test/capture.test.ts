import { cameraFile } from '#support/camera';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { recordingTimeline, synchronize } from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { readFile } from './reading.js';

const shot = (name, options) => readFile(cameraFile(scratch()(name), options));
const creationTime = '2025-06-01T08:00:00Z';

describe.runIf(hasPrograms('ffmpeg'))('the date of a camera file', () => {
  test("is Apple's, with its zone, before the header's", async () => {
    const { media } = await shot('IMG_0001.MOV', { creationTime, appleDate: '2025-06-01T12:30:00+0530' });
    expect(media[0].capture).toMatchObject({
      capturedAtMs: Date.UTC(2025, 5, 1, 7),
      source: 'file',
      floating: false,
    });
  });

  test("is the header's when Apple's is no date", async () => {
    const { dates, codes } = await shot('IMG_0001.MOV', { creationTime, appleDate: 'last Sunday' });
    expect([dates, codes]).toEqual([['2025-06-01T08:00:00.000Z'], ['VIDEO_INVALID_DATE']]);
  });

  test.each([undefined, '1970-01-01T00:00:00Z', '1970-01-03T10:00:00Z'])(
    'is none when unset: %s',
    async (time) => {
      expect((await shot('a.mp4', { creationTime: time })).dates).toEqual([undefined]);
    },
  );

  test.each([
    ['clip.mp4', '07:59:30', 'VIDEO_ANDROID_CLOCK'],
    ['VID_20250601_095929.mp4', '07:59:30', 'VIDEO_ANDROID_CLOCK'],
    ['PXL_20250601_075930120.mp4', '07:59:30', 'VIDEO_ANDROID_CLOCK'],
    ['VID_20250601_100000.mp4', '08:00:00', 'VIDEO_ANDROID_CLOCK'],
    ['VID_20250601_095500.mp4', '07:59:30', 'VIDEO_NAME_DISAGREES'],
  ])('on Android is checked against the name %s', async (name, start, code) => {
    const { dates, codes } = await shot(name, { creationTime, android: true, duration: 30, rate: 5 });
    expect([dates, codes]).toEqual([[`2025-06-01T${start}.000Z`], [code]]);
  });

  test.each([
    ['DJI_20250601100001_0001_D.MP4', false],
    ['DJI_20250601080001_0001_D.MP4', true],
    ['DJI_20250601100700_0001_D.MP4', true],
  ])('in the header of %s may be local time: %s', async (name, floating) => {
    const { media } = await shot(name, { creationTime });
    expect(media[0].capture).toMatchObject({ capturedAtMs: Date.parse(creationTime), floating });
  });

  test('lets an unedited file be synced, in the zone of its camera', async () => {
    const { timeline } = await shot('GX010163.MP4', {
      creationTime: '2025-06-01T10:00:00Z',
      timecode: '10:00:00:00',
    });
    const samples = [0, 1, 2].map((at) => ({
      time: Date.parse(creationTime) + at * 1000,
      metric: 'power',
      value: at,
    }));
    const { coverage } = synchronize(timeline, [recordingTimeline({ samples })], {
      cameraZones: [{ zone: 'Europe/Zurich' }],
    });
    expect(coverage).toMatchObject({ videoSeconds: 2, coveredSeconds: 2 });
    expect(coverage.segments[0].wallClock.start).toBe('2025-06-01T08:00:00.000Z');
  });
});

import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { box, keyed, movie, numbers, track } from './boxes.js';
import { readFile } from './reading.js';

const EIGHT = '2025-06-01T08:00:00.000Z';
const ntsc = { handler: 'vide', codec: 'hvc1', timescale: 30_000, runs: [[300, 1001]] };

async function readCamera(name, bytes) {
  const path = scratch({ [name]: bytes })(name);
  const { media, dates, codes } = await readFile(path);
  return { path, date: dates[0], codes, range: media[0].availableRange };
}

describe('a file laid out as by', () => {
  test('a GoPro, with counted names, private tracks and a timecode of 29 frames a second', async () => {
    const tmcd = numbers(0, 1, 0, 2, 30_000, 1001, 29 << 24);
    const bytes = movie({
      media: numbers(1_080_015),
      boxes: [
        box('udta', box('FIRM', 'H22.01'), box('GPMF', 'DEVC\0\0\0\0'), box('free')),
        box('iods', numbers(0, 0x10070000)),
        track({ ...ntsc, name: '\x0bGoPro H.265' }),
        track({ ...ntsc, handler: 'tmcd', codec: 'tmcd', entry: tmcd, name: '\x0bGoPro TCD  ' }),
        track({ ...ntsc, handler: 'meta', codec: 'gpmd', name: '' }),
      ],
    });
    const { date, range } = await readCamera('GX010163.MP4', bytes);
    expect([date, range.startTime.value, range.duration.value]).toEqual([EIGHT, 1_080_015, 300]);
  });

  test('an iPhone, with sound first, frames of uneven length and a closing zero', async () => {
    const runs = [
      [100, 20],
      [1, 21],
      [199, 20],
    ];
    const tags = {
      'com.apple.quicktime.location.ISO6709': '+46.5+008.0/',
      'com.apple.quicktime.creationdate': '2025-06-01T09:30:00+0200',
    };
    const bytes = movie({
      boxes: [
        track({ ...ntsc, handler: 'soun', codec: 'mp4a' }),
        track({ ...ntsc, timescale: 600, runs, name: '\x10Core Media Video' }),
        box('udta', numbers(0)),
        keyed(tags),
      ],
    });
    const { date, range } = await readCamera('IMG_0001.MOV', bytes);
    expect([date, range.duration.rate]).toEqual(['2025-06-01T07:30:00.000Z', 30]);
  });

  test('a Samsung phone, with its own boxes in and after the index', async () => {
    const bytes = movie({
      boxes: [
        box('udta', box('SDLN', 'SEQ_PLAY'), box('smta', numbers(0))),
        keyed({ 'com.android.version': '14' }),
        track(ntsc),
      ],
      trailer: box('sefd', 'SEFT'),
    });
    expect((await readCamera('20250601_095950.mp4', bytes)).date).toBe('2025-06-01T07:59:49.990Z');
  });

  test('a DJI or Insta360, with a thumbnail track, cover art and bytes after the last box', async () => {
    const cover = box('meta', numbers(0), box('ilst', box('covr', box('data', numbers(13, 0), 'JFIF'))));
    const thumbnail = track({ ...ntsc, codec: 'jpeg', runs: [[1, 1]] });
    const bytes = movie({
      boxes: [track(ntsc), thumbnail, box('udta', cover)],
      trailer: Buffer.alloc(99, 0xff),
    });
    const { date, range, codes } = await readCamera('VID_20250601_100000_00_001.insv', bytes);
    expect([date, range.duration.value, codes]).toEqual([EIGHT, 300, []]);
  });
});

describe.runIf(hasPrograms('ffprobe'))("Sony's timecode is ffprobe's", () => {
  test.each([
    ['05:58:51:44', 50, 1, [5, 58, 51, 0, 44]],
    ['14:39:00;02', 30_000, 1001, [14, 39, 0, 1, 2]],
    ['00:01:07;59', 60_000, 1001, [0, 1, 7, 1, 59]],
  ])('%s', async (label, timescale, ticks, fields) => {
    const video = { ...ntsc, timescale, runs: [[1, ticks]] };
    const bytes = movie({
      media: Buffer.concat([Buffer.alloc(13), Buffer.from(fields)]),
      boxes: [
        track({ ...video, codec: 'none' }),
        track({ ...video, id: 2, handler: 'meta', codec: 'rtmd', entry: numbers(0, 1) }),
      ],
    });
    const { path, range } = await readCamera('C0001.MP4', bytes);
    const args = ['-v', 'quiet', '-show_entries', 'stream_tags=timecode', '-of', 'csv', path];
    expect(execFileSync('ffprobe', args, { encoding: 'utf8' })).toContain(label);
    expect(range.startTime.toTimecode(timescale / ticks, label.includes(';'))).toBe(label);
  });
});

import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it } from 'vitest';
import { cueline } from '#support/cli';
import { hasPrograms, repo } from '#support/needs';
import { readAt, usePlayer } from './page.js';

const [FILM, EDIT, RIDE] = ['film.mp4', 'film.fcpxml', 'ride.tcx'].map((name) => repo('examples', name));

/** The example's power at a time of day, straight from the recording's text. */
const powerAt = (time) =>
  `${new RegExp(`T${time}Z</Time>.*?Watts>(\\d+)`).exec(readFileSync(RIDE, 'utf8'))[1]} W`;

describe.runIf(hasPrograms('chromium', 'ffmpeg'))('with hls.js', () => {
  const { open, path } = usePlayer();
  beforeAll(() => {
    copyFileSync(createRequire(import.meta.url).resolve('hls.js/dist/hls.min.js'), path('hls.js'));
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-i',
      FILM,
      '-c',
      'copy',
      '-hls_list_size',
      '0',
      path('video.m3u8'),
    ]);
  });

  it.each([
    ['recorded', 'YES'],
    ['snapshot', 'NO'],
  ])('shows %s values from hidden subtitles (DEFAULT=%s)', async (values, isDefault) => {
    const hls = [
      '--hls',
      path(values),
      '--hls-align',
      path('video.m3u8'),
      '--write-option=segmentDuration=7.5',
    ];
    cueline(['--edit', EDIT, RIDE, '--values', values, '--clip-offset', 'Drone,3600', ...hls]);
    writeFileSync(
      path('main.m3u8'),
      `#EXTM3U\n#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="d",NAME="Data",DEFAULT=${isDefault},URI="${values}/index.m3u8"\n` +
        '#EXT-X-STREAM-INF:BANDWIDTH=90000,SUBTITLES="d"\nvideo.m3u8\n',
    );
    const page = await open({
      body: `<cueline-player><video></video></cueline-player><script src="hls.js"></script>
        <script>const hls = new Hls(); hls.loadSource('main.m3u8'); hls.attachMedia(document.querySelector('video'))</script>`,
    });
    for (const [seconds, expected] of [
      [36.2, powerAt('08:08:57')],
      // This cue is in two segments.
      [7.7, powerAt('08:00:37')],
      [15.8, powerAt('08:03:25')],
      [16.2, '– W'],
      [22.2, powerAt('08:03:32')],
    ]) {
      await expect.poll(async () => (await readAt(page, seconds)).power, { timeout: 30_000 }).toBe(expected);
    }
    const modes = () => [...document.querySelector('video').textTracks].map((track) => track.mode);
    expect(await page.evaluate(modes)).toEqual(['hidden']);
  });
});

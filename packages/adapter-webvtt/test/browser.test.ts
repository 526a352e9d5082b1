import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, serveFolder } from '#support/browser';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { cut, recording, setUp, steadyRide } from './tracks.js';

describe.runIf(hasPrograms('chromium', 'ffmpeg'))('in Chromium', { timeout: 60_000 }, () => {
  const { io, read } = setUp();
  const hlsScript = readFileSync(createRequire(import.meta.url).resolve('hls.js/dist/hls.min.js'));
  const at = scratch({
    'index.html': '<video muted></video><script src="hls.js"></script>',
    'hls.js': hlsScript,
  });
  let browser, server, page;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serveFolder(at())]);
    page = await browser.newPage();
  }, 60_000);
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function loadTrack(src, kind) {
    await page.goto(server.url);
    return page.evaluate(
      async (attributes) => {
        const element = Object.assign(document.createElement('track'), attributes);
        document.querySelector('video').append(element);
        element.track.mode = 'hidden';
        await new Promise((resolve, reject) => Object.assign(element, { onload: resolve, onerror: reject }));
        return [...element.track.cues].map((cue) => ({
          place: [cue.id, cue.startTime, cue.endTime],
          text: cue.text,
          shown: cue.getCueAsHTML().textContent,
        }));
      },
      { src, kind },
    );
  }

  test('a metadata track keeps the JSON of every cue', async () => {
    const metric = '<a> --> &amp;';
    await io.writeToFile(
      cut(recording([0, 1, 2].map((second) => [second, metric, second])), [0, 1.5], [2, 1]),
      at('data.vtt'),
    );
    const cues = await loadTrack('data.vtt', 'metadata');
    expect(cues.map(({ place, text }) => [...place, JSON.parse(text)])).toEqual([
      ['1.1', 0, 1, [{ metric, value: 0 }]],
      ['1.2', 1, 1.5, [{ metric, value: 1 }]],
      ['2.1', 1.5, 2.5, [{ metric, value: 2 }]],
    ]);
  });

  test('the plain text of subtitles is what the browser shows', async () => {
    const texts = [
      '<v Ann>a <i.loud>b</i>',
      '&eacute; &#x41;&#66; &amp &nope; &lt;b&gt;',
      'a < b > c <unclosed',
      'x<00:00:03.500>y',
    ];
    const file = `WEBVTT\n\n${texts.map((text, index) => `00:0${index}.000 --> 00:0${index + 1}.000\n${text}\n\n`).join('')}`;
    writeFileSync(at('text.vtt'), file);
    const shown = (await loadTrack('text.vtt', 'subtitles')).map((cue) => cue.shown);
    expect((await read(file)).findClips().map((clip) => clip.mediaReference.text)).toEqual(shown);
  });

  const streams = [
    ['mpegts', 0],
    ['mpegts', 3],
    ['fmp4', 0],
    ['fmp4', 3],
  ];
  test.each(streams)('hls.js shows the right cue after a seek in %s from %d s', async (format, offset) => {
    const type = `${format}${offset}`;
    const words = [
      `-v error -nostdin -f lavfi -i testsrc=s=64x48:r=10:d=20 -pix_fmt yuv420p -g 20 -output_ts_offset ${offset}`,
      `-hls_time 2 -hls_playlist_type vod -hls_segment_type ${format} ${type}.m3u8`,
    ];
    execFileSync('ffmpeg', words.join(' ').split(' '), { cwd: at() });
    const master = [
      '#EXTM3U',
      `#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="data",NAME="Data",DEFAULT=YES,URI="${type}/index.m3u8"`,
      '#EXT-X-STREAM-INF:BANDWIDTH=50000,SUBTITLES="data"',
      `${type}.m3u8`,
    ];
    writeFileSync(at(`${type}-master.m3u8`), master.join('\n'));
    const options = { segmentDuration: 6, align: at(`${type}-master.m3u8`) };
    await io.writeToFile(cut(steadyRide(200), [100, 20]), at(type), { adapter: 'hls', options });

    await page.goto(server.url);
    const firstFrameSeconds = await page.evaluate(async (source) => {
      const video = document.querySelector('video');
      const hls = new window.Hls();
      hls.loadSource(source);
      hls.attachMedia(video);
      await new Promise((resolve) => (video.onloadeddata = resolve));
      const first = video.buffered.start(0);
      video.currentTime = 14.5;
      return first;
    }, `${type}-master.m3u8`);
    const active = await page.waitForFunction(() => {
      const { seeking, textTracks } = document.querySelector('video');
      const cue = !seeking && textTracks[0]?.activeCues?.[0];
      return cue && [cue.startTime, JSON.parse(cue.text)];
    });
    expect(await active.jsonValue()).toEqual([
      expect.closeTo(firstFrameSeconds + 14, 2),
      [{ metric: 'distance', value: 114 }],
    ]);
  });
});

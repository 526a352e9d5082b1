import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasPrograms, hasShared, shared } from '#support/needs';
import { readAt, ready, seek, segment, usePlayer, VIDEO } from './page.js';

describe.runIf(hasPrograms('chromium', 'ffmpeg'))('live metrics', () => {
  const { open, path } = usePlayer();
  const heartRates = async (page, ...times) => {
    const readings = [];
    for (const seconds of times) readings.push(parseInt((await readAt(page, seconds)).heartRate) || '–');
    return readings;
  };

  it('converts to metric, imperial and pace, and shows metrics it does not know', async () => {
    const location = { latitude: 46, longitude: 8, altitude: 304.8 };
    const metrics = {
      speed: 4,
      distance: 3218.688,
      temperature: 20,
      location,
      grade: -0.01,
      coreTemp: 37.456,
    };
    const page = await open({ data: [['1.1', 0, 1, metrics]] });
    const set = (name, value) =>
      page.locator('cueline-player').evaluate((e, a) => e.setAttribute(...a), [name, value]);
    expect(await readAt(page, 0.5)).toEqual({
      speed: '14.4 km/h',
      altitude: '305 m',
      grade: '0.0 %',
      distance: '3.22 km',
      temperature: '20 °C',
      coreTemp: '37.46',
    });
    await set('sport', 'running');
    expect((await readAt(page, 0.5)).pace).toBe('4:10 /km');
    await set('units', 'imperial');
    expect(await readAt(page, 0.5)).toMatchObject({
      pace: '6:42 /mi',
      altitude: '1000 ft',
      distance: '2.00 mi',
      temperature: '68 °F',
    });
    expect(await page.locator('cueline-metrics').evaluate((e) => e.values)).toMatchObject(metrics);
  });

  it('holds a sparse value within its segment, never past a cut or a dropout', async () => {
    const data = [
      ...segment(1, 0, 6, (i) => ({ power: i, ...(i === 1 && { heartRate: [118, 119, 120] }) })),
      // 6 to 10 is a clip with no data.
      ...segment(3, 10, 5, (i) => (i === 1 ? { heartRate: 130 } : i !== 2 && { power: i })),
      ...segment(4, 15, 45, (i) => ({ power: i, ...((i === 2 || i === 44) && { heartRate: 140 + i }) })),
    ];
    const page = await open({ data });
    expect(await heartRates(page, 5.9, 0.5, 6, 9, 10.5, 12.5)).toEqual([120, '–', '–', '–', '–', 130]);
    expect(await heartRates(page, 14.99, 15, 26.5, 28, 60)).toEqual([130, '–', 142, '–', 184]);
  });

  it('holds values through slow motion', async () => {
    const page = await open({ data: segment(1, 0, 60, (i) => i % 12 === 0 && { heartRate: 100 + i }) });
    expect(await heartRates(page, 11.5, 23.5)).toEqual([100, 112]);
  });

  it('drops values on the frame after a cut while playing', async () => {
    const page = await open({
      data: [...segment(1, 0, 2, () => ({ heartRate: 120 })), ['2.1', 2, 9, { power: 1 }]],
    });
    await seek(page, 1.7);
    const shown = await page.locator('[data-metric=heartRate] [part=value]').evaluate(async (value) => {
      const video = document.querySelector('video');
      await video.play();
      while (video.currentTime < 2) await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return value.textContent;
    });
    expect(shown).toBe('–');
  });

  it('finds the cuts of a track without identifiers from its rhythm and from jumps', async () => {
    const clip = (start, metres, heartRate) =>
      segment('', start, 4, (i) => ({ distance: metres + 8 * i, ...(i === 1 && { heartRate }) }));
    const page = await open({ data: [...clip(0, 0, 110), ...clip(4, 900, 120), ...clip(8.4, 932, 130)] });
    expect(await heartRates(page, 3.5, 4.5, 7.5, 8.2, 8.5, 12)).toEqual([110, '–', 120, '–', '–', 130]);
  });

  it.runIf(hasShared())('draws one stroke per clip for a real track of tcx2webvtt', async () => {
    const page = await open();
    const text = readFileSync(shared('corpus/ride/hard-cuts.tcx2webvtt.vtt'), 'utf8');
    writeFileSync(path('data.vtt'), text);
    await page.reload();
    await ready(page);
    expect(await heartRates(page, 3.5, 15.2)).toEqual([149, '–']);
    expect((await page.locator('[part=route]').getAttribute('d')).match(/M/g)).toHaveLength(4);
  });

  it('skips broken cues, and shows metric names as text', async () => {
    const data = [
      ['1.1', 0, 1, '[{"metric":'],
      ['1.2', 1, 2, '[null,{"metric":"power","value":"x"},{"metric":"\\u003cimg src=x\\u003e","value":1}]'],
    ];
    const page = await open({ data });
    expect(await readAt(page, 1.5)).toEqual({ '<img src=x>': '1' });
    expect(await page.locator('img').count()).toBe(0);
  });

  it('works as a module, apart from the video, and under a strict content policy', async () => {
    const page = await open({
      script: 'type="module"',
      head: `<meta http-equiv="Content-Security-Policy" content="style-src 'none'; connect-src 'none'">`,
      body: `<cueline-metrics for="film" metrics="heartRate, power"></cueline-metrics>${VIDEO}`,
      data: [['1.1', 0, 1, { heartRate: 99, speed: 1 }]],
    });
    expect(await readAt(page, 0.5)).toEqual({ heartRate: '99 bpm', power: '– W' });
    expect(await page.locator('dl').evaluate((list) => getComputedStyle(list).display)).toBe('grid');
  });
});

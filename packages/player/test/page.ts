import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium, serveFolder } from '#support/browser';
import { repo } from '#support/needs';
import { scratch } from '#support/scratch';

const stamp = (seconds) => new Date(Math.round(seconds * 1000)).toISOString().slice(11, 23);

/** A WebVTT file from `[id, start, end, text or metrics]` rows. A list gives one metric several entries. */
function vtt(rows) {
  const entries = (metrics) =>
    Object.entries(metrics).flatMap(([metric, values]) =>
      [values].flat().map((value) => ({ metric, value })),
    );
  const cues = rows.map(([id, start, end, body]) => {
    const text = typeof body === 'string' ? body : JSON.stringify(entries(body));
    return `${id ? `${id}\n` : ''}${stamp(start)} --> ${stamp(end)}\n${text}\n`;
  });
  return ['WEBVTT\n', ...cues].join('\n');
}

/** One-second rows of a segment, with `metricsAt(index)` in each; none where that gives nothing. */
export const segment = (number, start, count, metricsAt) =>
  Array.from({ length: count }, (_, i) => [
    number && `${number}.${i + 1}`,
    start + i,
    start + i + 1,
    metricsAt(i),
  ]).filter((row) => row[3]);

const ffmpeg = (...args) =>
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'color=gray:s=64x36:r=5:d=60', ...args]);

export const VIDEO = `<video id="film" src="film.webm" muted>
  <track kind="metadata" src="data.vtt"><track kind="chapters" src="chapters.vtt"></video>`;

/** Serves the built player and a minute of video to a browser, for the tests of one file. */
export function usePlayer() {
  const path = scratch();
  const errors = [];
  let browser, server, context;

  beforeAll(async () => {
    execFileSync(process.execPath, [repo('packages/player/build.js'), path('player.js')]);
    ffmpeg('-c:v', 'libvpx', '-g', '5', path('film.webm'));
    [browser, server] = await Promise.all([launchChromium(), serveFolder(path())]);
    context = await browser.newContext();
  });
  afterEach(async () => {
    await Promise.all(context.pages().map((page) => page.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open({ data = [], chapters = [], attributes = '', body = '', head = '', script = '' } = {}) {
    writeFileSync(path('data.vtt'), vtt(data));
    writeFileSync(path('chapters.vtt'), vtt(chapters));
    writeFileSync(
      path('index.html'),
      `<!doctype html><meta charset="utf-8">${head}<script ${script} src="player.js"></script>
      ${body || `<cueline-player ${attributes}>${VIDEO}</cueline-player>`}`,
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(server.url);
    await ready(page);
    return page;
  }
  return { path, open };
}

/** Waits for the video and its metadata and chapters tracks. */
export const ready = (page) =>
  page.waitForFunction(
    () =>
      document.querySelector('video').readyState > 0 &&
      [...document.querySelectorAll('track[src$=".vtt"]')].every((track) => track.readyState > 1),
  );

export const seek = (page, seconds) =>
  page.evaluate(async (seconds) => {
    const video = document.querySelector('video');
    video.currentTime = seconds;
    await new Promise((resolve) => video.addEventListener('seeked', resolve, { once: true }));
  }, seconds);

export const currentTime = (page) => page.evaluate(() => document.querySelector('video').currentTime);

/** The readouts on the page, by metric, after a seek. */
export async function readAt(page, seconds) {
  await seek(page, seconds);
  const read = (all) => all.map((each) => [each.dataset.metric, each.querySelector('dd').textContent.trim()]);
  return Object.fromEntries(await page.locator('[data-metric]').evaluateAll(read));
}

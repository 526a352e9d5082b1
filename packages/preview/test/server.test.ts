import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { startPreview } from '@cueline/preview';
import { hasPrograms } from '#support/needs';
import { useFilm } from './film.js';

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
const ask = ({ url }, path, headers = {}, method = 'GET') =>
  new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) });
    request(url, { path, headers, method }, answer).on('error', reject).end();
  });

describe.runIf(hasPrograms('ffmpeg'))('the preview server', () => {
  const { path, input, start } = useFilm();

  it('listens on loopback, and answers only to its names', async () => {
    const preview = await start();
    const { hostname, port } = new URL(preview.url);
    expect(hostname).toBe('127.0.0.1');
    const statuses = [];
    for (const host of ['127.0.0.1', 'localhost', 'example.test', 'localhost.example.test']) {
      statuses.push((await ask(preview, '/data.vtt', { host: `${host}:${port}` })).status);
    }
    expect(statuses).toEqual([200, 200, 403, 403]);
  });

  it('serves nothing but the page and the files it was given', async () => {
    writeFileSync(path('notes.txt'), 'private');
    const preview = await start();
    for (const other of [
      '/notes.txt',
      '/x/../notes.txt',
      '/..%2Fnotes.txt',
      path('notes.txt'),
      path('film.mp4'),
    ]) {
      expect((await ask(preview, other)).status, other).toBe(404);
    }
    expect((await ask(preview, '/%E0')).status).toBe(400);
    expect((await ask(preview, '/film.mp4', {}, 'PUT')).status).toBe(405);
    expect((await ask(preview, '/film.mp4')).body).toEqual(readFileSync(path('film.mp4')));
  });

  it('answers range requests', async () => {
    const preview = await start();
    const bytes = readFileSync(path('film.mp4'));
    const size = bytes.length;
    for (const [range, first, last] of [
      ['10-19', 10, 19],
      ['100-', 100, size - 1],
      ['-7', size - 7, size - 1],
      ['5-99999999', 5, size - 1],
    ]) {
      expect(await ask(preview, '/film.mp4', { range: `bytes=${range}` })).toMatchObject({
        status: 206,
        headers: { 'content-range': `bytes ${first}-${last}/${size}`, 'content-type': 'video/mp4' },
        body: bytes.subarray(first, last + 1),
      });
    }
    expect((await ask(preview, '/film.mp4', { range: `bytes=${size}-` })).status).toBe(416);
    expect((await ask(preview, '/film.mp4', { range: 'bytes=9-2' })).status).toBe(200);
    expect((await ask(preview, '/film.mp4', {}, 'HEAD')).headers['content-length']).toBe(String(size));
  });

  it('seeks beyond 4 GiB in a file with an awkward name', async () => {
    const file = openSync(path('Été #1 100%.webm'), 'w');
    writeSync(file, 'end', 5e9);
    closeSync(file);
    const preview = await start({ video: path('Été #1 100%.webm') });
    const [, src] = /<video src="(.*?)"/.exec(String((await ask(preview, '/')).body));
    expect(String((await ask(preview, `/${src}`, { range: 'bytes=5000000000-' })).body)).toBe('end');
  });

  it('refuses malformed nudges, and goes on', async () => {
    const preview = await start();
    for (const nudges of ['{', 'null', '{"all":1e999,"files":[]}', '{"all":0,"files":[["a"]]}']) {
      expect((await ask(preview, `/review.json?nudges=${encodeURIComponent(nudges)}`)).status).toBe(400);
    }
    expect((await ask(preview, '/review.json')).status).toBe(200);
  });

  it('says what is wrong with a port, a video or the data', async () => {
    const port = Number(new URL((await start()).url).port);
    const codeFor = (more) => startPreview({ port: 0, ...input(more) }).catch(({ code }) => code);
    expect(await codeFor({ port })).toBe('PREVIEW_PORT_UNAVAILABLE');
    expect(await codeFor({ video: path('missing.mp4') })).toBe('FILE_UNREADABLE');
    expect(await codeFor({ video: path() })).toBe('PREVIEW_NOT_A_VIDEO');
    writeFileSync(path('film.fcpxml'), '<fcpxml version="1.11"/>');
    expect(await codeFor({ video: path('film.fcpxml') })).toBe('PREVIEW_NOT_A_VIDEO');
    expect(await codeFor({ recordings: [] })).toBe('PREVIEW_BAD_INPUT');
    expect(await codeFor({ track: input().edit })).toBe('PREVIEW_BAD_INPUT');
  });
});

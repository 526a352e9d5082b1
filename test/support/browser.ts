import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from './needs.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.vtt': 'text/vtt',
  '.webvtt': 'text/vtt',
  '.webm': 'video/webm',
  '.mp4': 'video/mp4',
  '.svg': 'image/svg+xml',
};

/** Starts the installed Chromium, headless and with its own network traffic off. */
export const launchChromium = () =>
  chromium.launch({ executablePath: findProgram('chromium'), args: ['--disable-gpu', '--disable-quic'] });

/** Serves a folder on loopback, with range requests so that videos can seek. */
export async function serveFolder(folder) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const path = join(folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    const body = readFileSync(path);
    const headers = { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' };
    const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
    if (!range) return response.writeHead(200, { ...headers, 'accept-ranges': 'bytes' }).end(body);
    const [first, last] = [Number(range[1]), Math.min(Number(range[2] || Infinity), body.length - 1)];
    response.writeHead(206, { ...headers, 'content-range': `bytes ${first}-${last}/${body.length}` });
    response.end(body.subarray(first, last + 1));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

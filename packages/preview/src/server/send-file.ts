import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

/** The bytes that a `Range` header asks for. One that is malformed or has several ranges may be ignored (RFC 9110, 14.2). */
function rangeIn(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : Infinity, size - 1) };
}

/** Streams a file, or the part of it that the request asks for. */
export async function sendFile(
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const range = rangeIn(request.headers.range, size);
    response.setHeader('accept-ranges', 'bytes');
    if (range && range.start >= size) {
      response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
      return;
    }
    if (range) response.setHeader('content-range', `bytes ${range.start}-${range.end}/${size}`);
    response.writeHead(range ? 206 : 200, { 'content-length': range ? range.end - range.start + 1 : size });
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream({ ...range, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

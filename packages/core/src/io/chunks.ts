import type { ByteStore } from './files.js';

/** The chunks as one array. */
export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Bytes that nobody else will change. Not `slice`, which on a Node `Buffer` shares the memory. */
export const copyOf = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes);

/** The first bytes of a stream, and the stream with those bytes put back. */
export interface Peeked {
  readonly head: Uint8Array;
  readonly all: AsyncIterable<Uint8Array>;
  /** Releases the stream without reading the rest. */
  readonly close: () => Promise<unknown>;
}

/** Reads the first `length` bytes, or all if there are fewer. */
export async function peek(chunks: AsyncIterable<Uint8Array>, length: number): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  for (let size = 0; size < length;) {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(copyOf(next.value));
    size += next.value.length;
  }
  const start = concatenate(seen);
  const close = async (): Promise<unknown> => iterator.return?.();
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await close();
    }
  }
  return { head: start.subarray(0, length), all: all(), close };
}

const SLICE_BYTES = 1024 * 1024;

/** Bytes in memory, given out in slices so that a streaming reader never decodes them all at once. */
export function memoryStore(bytes: Uint8Array): ByteStore {
  const read = (start: number, end: number): Promise<Uint8Array> =>
    Promise.resolve(bytes.subarray(start, end));
  return {
    size: bytes.length,
    read,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield await read(at, at + SLICE_BYTES);
    },
  };
}

/** A stream as a store. Not every browser can iterate a `ReadableStream`, so that is read by hand. */
export function streamStore(stream: AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>): ByteStore {
  return {
    async *chunks() {
      if (!('getReader' in stream)) {
        yield* stream;
        return;
      }
      const reader = stream.getReader();
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
      } finally {
        await reader.cancel();
      }
    },
  };
}

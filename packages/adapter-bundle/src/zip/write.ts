import type { ByteStore, Context, SerializableObject, Sink } from '@cueline/core';
import { Uint8ArrayReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { writeOptions } from '../options.js';
import { pack } from '../pack.js';

/** 1 January 1980, the first date that zip has. With it on every entry, equal bundles are equal bytes. */
const DOS_EPOCH = 0x21_0000;

/** Writes an `.otioz` as a stream. Media is stored as it is, so that a player can read it in place. */
export async function write(
  content: SerializableObject,
  sink: Sink,
  context: Context<typeof writeOptions>,
): Promise<void> {
  const { texts, media } = await pack(content, context);
  const zip = new ZipWriter(new WritableStream<Uint8Array>({ write: (chunk) => sink.write(chunk) }), {
    useWebWorkers: false,
    rawLastModDate: DOS_EPOCH,
    extendedTimestamp: false,
  });
  for (const [name, text] of texts) await zip.add(name, new Uint8ArrayReader(new TextEncoder().encode(text)));
  for (const [name, store] of media) await zip.add(name, readerOf(store), { level: 0 });
  await zip.close();
}

/** With the size known beforehand, zip.js uses ZIP64 only for the entries that need it. */
function readerOf(store: ByteStore): { readable: ReadableStream<Uint8Array>; size: number | undefined } {
  const chunks = store.chunks()[Symbol.asyncIterator]();
  const readable = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
  return { readable, size: store.size };
}

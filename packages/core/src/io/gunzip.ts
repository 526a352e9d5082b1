import { Inflate } from 'pako';
import { CuelineError, type Problem } from '../errors/index.js';

/** Deflate expands at most about a thousandfold, so this bounds what one step holds to 16 MiB. */
const STEP_BYTES = 16 * 1024;
const SYNC_FLUSH = 2;

/**
 * Decompresses gzip of one or more members. This is pako and not `DecompressionStream`, which throws away
 * what it has already inflated when the input is cut off.
 */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  warn: (problem: Problem) => void,
): AsyncGenerator<Uint8Array> {
  const inflated: Uint8Array[] = [];
  const startMember = (): Inflate =>
    Object.assign(new Inflate({ chunkSize: 256 * 1024 }), {
      onData: (data: Uint8Array) => inflated.push(data),
    });
  let member = startMember();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      if (member.ended && chunk[at] === 0) return; // Padding, as tape and some archivers add.
      if (member.ended) member = startMember();
      if (!member.push(chunk.subarray(at, at + STEP_BYTES), SYNC_FLUSH)) {
        throw new CuelineError({ code: 'GZIP_DAMAGED', message: `The gzip data is damaged: ${member.msg}.` });
      }
      yield* inflated.splice(0);
    }
  }
  if (!member.ended) {
    warn({ code: 'GZIP_CUT_OFF', message: 'The gzip data is cut off. What came before the cut was read.' });
  }
}

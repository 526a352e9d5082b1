import { CuelineError, limitError, quote, type Context, type Files, type Problem } from '@cueline/core';
import { parsePlaylistStart, type PlaylistStart, type Resource } from './playlist.js';
import { isTransportStream, TIMESTAMP_PERIOD, transportStreamStart } from './transport-stream.js';

/** Enough of a segment to hold its first pictures, however long it is. */
const HEAD_BYTES = 8 * 1024 ** 2;

type Needs = Pick<Context, 'files' | 'limits' | 'warn'>;
type Where = Pick<Problem, 'file' | 'line'>;

const alignError = (where: Where, message: string): CuelineError =>
  new CuelineError({
    ...where,
    code: 'HLS_ALIGN',
    message,
    remedy:
      'Name the playlist of a local copy of the video, or give its first timestamp with --hls-mpegts N.',
  });

/** The 90 kHz timestamp of the first frame of the stream that a local playlist describes. */
export async function streamStart(path: string, { files, limits, warn }: Needs): Promise<number> {
  if (!files) throw alignError({ file: path }, 'There is no file system to read the playlist from.');
  const readPlaylist = async (file: string): Promise<PlaylistStart> => {
    const store = await openFile(files, file, { file });
    const text = async (end: number) => new TextDecoder().decode(await store.read(0, end));
    if (!/^\s*#EXTM3U/.test(await text(1024)))
      throw alignError({ file, line: 1 }, 'This is not an HLS playlist.');
    if (store.size > limits.documentBytes) throw limitError('documentBytes', limits, { file });
    return parsePlaylistStart(await text(store.size));
  };
  const given = await readPlaylist(path);
  const file = given.variant ? localPath(files, path, given.variant) : path;
  const { segment, initialization, encrypted, moved } = given.variant ? await readPlaylist(file) : given;
  if (!segment) throw alignError({ file }, 'The playlist lists no segment.');
  const where = { file, line: segment.line };
  if (encrypted) throw alignError(where, 'The segments are encrypted, so their timestamps cannot be read.');
  if (moved) {
    const message = 'The playlist is live and no longer lists the start of the video, so cues may come late.';
    warn({ file, code: 'HLS_LIVE_PLAYLIST', message, remedy: 'Align with a playlist of the whole video.' });
  }

  const headOf = async (part: Resource): Promise<Uint8Array> => {
    const store = await openFile(files, localPath(files, file, part), { file, line: part.line });
    return store.read(part.start, part.start + Math.min(part.length, HEAD_BYTES));
  };
  const head = await headOf(segment);
  const start =
    isTransportStream(head) || !initialization
      ? transportStreamStart(head)
      : (await import('./fragmented-mp4.js')).fragmentStart(await headOf(initialization), head);
  if (start !== undefined) return ((start % TIMESTAMP_PERIOD) + TIMESTAMP_PERIOD) % TIMESTAMP_PERIOD;
  throw alignError(where, `The segment ${quote(segment.uri)} holds no MPEG-TS or fragmented MP4 timestamp.`);
}

async function openFile(files: Files, path: string, where: Where) {
  const status = await files.stat(path);
  const store = status?.kind === 'file' ? await files.open(path) : undefined;
  const { size, read } = store ?? {};
  if (size !== undefined && read) return { size, read: read.bind(store) };
  throw alignError(where, `There is no file at ${quote(path)}.`);
}

/** A playlist names files by URL, so they may be percent-encoded or carry a query. */
function localPath(files: Files, playlist: string, { uri, line }: Resource): string {
  const base = new URL(files.urlOf(playlist));
  const url = URL.canParse(uri, base) ? new URL(uri, base) : undefined;
  const isLocal = url?.protocol === base.protocol && url.host === base.host;
  const path = isLocal ? files.pathOf(url.href.replace(/[?#].*/, '')) : undefined;
  if (path !== undefined) return path;
  throw alignError({ file: playlist, line }, `${quote(uri)} is not a local file, and nothing is fetched.`);
}

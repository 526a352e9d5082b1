import { createFile, MP4BoxBuffer } from 'mp4box';

/** When the first picture of a fragment is presented, or else the first sound, at 90 kHz. */
export function fragmentStart(initialization: Uint8Array, fragment: Uint8Array): number | undefined {
  const bytes = new Uint8Array(initialization.length + fragment.length);
  bytes.set(initialization);
  bytes.set(fragment, initialization.length);
  try {
    const file = createFile();
    file.appendBuffer(MP4BoxBuffer.fromArrayBuffer(bytes.buffer, 0));
    const { videoTracks, audioTracks } = file.getInfo();
    const track = videoTracks[0] ?? audioTracks[0];
    if (!track) return undefined;
    const earliest = file
      .getTrackSamplesInfo(track.id)
      .reduce((first, { cts }) => Math.min(first, cts), Infinity);
    // An edit list moves the media back by the delay that reordered pictures cause (ISO/IEC 14496-12, 8.6.6).
    const skipped = Math.max(0, track.edits?.[0]?.media_time ?? 0);
    const start = Math.round(((earliest - skipped) * 90_000) / track.timescale);
    return Number.isSafeInteger(start) ? start : undefined;
  } catch {
    return undefined; // mp4box throws whatever a damaged box leads to; the caller names the file.
  }
}

import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Makes a tiny H.264 camera file with ffmpeg and returns its path, whose suffix picks MP4 or QuickTime.
 * Use under `describe.runIf(hasPrograms('ffmpeg'))`.
 *
 * - `duration`: seconds
 * - `rate`: a number, or a fraction such as `'30000/1001'`
 * - `creationTime`: for the movie header, such as `'2025-06-01T08:00:00Z'`; unset by default
 * - `appleDate`: as an iPhone writes it, such as `'2025-06-01T10:00:00+0200'`
 * - `timecode`: of the first frame, such as `'01:00:00:00'`, or `'01:00:00;00'` for drop frame
 * - `android`: adds the `com.android.version` key
 * - `tags`: further metadata keys and their values
 * - `faststart`: puts the index before the media; cameras put it after
 * - `args`: further output arguments for ffmpeg
 */
export function cameraFile(path, options = {}) {
  const { duration = 2, rate = 25, size = '64x36', timecode, faststart, args = [] } = options;
  const keys = {
    ...(options.appleDate && { 'com.apple.quicktime.creationdate': options.appleDate }),
    ...(options.android && { 'com.android.version': '14' }),
    ...options.tags,
  };
  const tags = { ...keys, ...(options.creationTime && { creation_time: options.creationTime }) };
  const flags = (Object.keys(keys).length > 0 ? '+use_metadata_tags' : '') + (faststart ? '+faststart' : '');
  mkdirSync(dirname(path), { recursive: true });
  execFileSync('ffmpeg', [
    ...['-nostdin', '-y', '-v', 'error', '-f', 'lavfi', '-i', `color=gray:s=${size}:r=${rate}:d=${duration}`],
    ...[
      '-c:v',
      'libx264',
      '-preset',
      'ultrafast',
      '-pix_fmt',
      'yuv420p',
      '-threads',
      '1',
      '-r',
      String(rate),
    ],
    ...Object.entries(tags).flatMap(([key, value]) => ['-metadata', `${key}=${value}`]),
    ...(timecode ? ['-timecode', timecode] : []),
    ...(flags ? ['-movflags', flags] : []),
    ...args,
    `file:${path}`,
  ]);
  return path;
}

import { CuelineError, quote, type Problem } from '../errors/index.js';
import type { Capture } from '../model/index.js';
import type { Picture } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { Rational } from '../time/index.js';
import { cameraFileOf } from './clip-rules.js';
import { formatSeconds } from './durations.js';
import type { SyncPoint } from './options.js';

interface Pin {
  readonly videoSeconds: number;
  readonly media: string;
  readonly mediaMs: Rational;
  readonly wallMs: number;
}

/** The capture that sync points give to each camera file that one falls on. */
export function capturesFromPoints(
  points: readonly SyncPoint[],
  picture: Picture,
  warn: (problem: Problem) => void,
): Map<string, Capture> {
  const pinsByFile = new Map<string, Pin[]>();
  for (const { videoSeconds, at } of points) {
    const frame = picture.at(videoSeconds);
    if (!frame) {
      const length = formatSeconds(picture.duration.toSeconds());
      throw invalid(
        `The video, which lasts ${length}, shows no footage at the sync point ${videoSeconds} s.`,
      );
    }
    const { clip } = frame.segment;
    const mediaMs = frame.mediaTime.toRational().multiply(1000);
    const pin = { videoSeconds, media: mediaNameOf(clip), mediaMs, wallMs: Number(at) };
    pinsByFile.set(cameraFileOf(clip), [...(pinsByFile.get(cameraFileOf(clip)) ?? []), pin]);
  }
  return new Map([...pinsByFile].map(([file, pins]) => [file, captureThrough(pins, warn)]));
}

/** The line through the two pins that lie furthest apart in the file. */
function captureThrough(pins: readonly Pin[], warn: (problem: Problem) => void): Capture {
  const first = pins.reduce((a, b) => (b.mediaMs.lessThan(a.mediaMs) ? b : a));
  const last = pins.reduce((a, b) => (b.mediaMs.lessThan(a.mediaMs) ? a : b));
  const spanMs = last.mediaMs.subtract(first.mediaMs);
  const passedMs = Rational.from(last.wallMs - first.wallMs);
  if (spanMs.sign !== passedMs.sign) {
    throw invalid(
      `The sync points at ${first.videoSeconds} s and ${last.videoSeconds} s contradict each other: in ${quote(first.media)}, time must run forward as the file does.`,
    );
  }
  const rate = spanMs.sign === 0 ? 1 : passedMs.divide(spanMs).toNumber();
  const capturedAtMs = Rational.from(first.wallMs).subtract(first.mediaMs.multiply(rate)).toNumber();
  for (const { videoSeconds, media, mediaMs, wallMs } of pins) {
    const missMs = Math.abs(capturedAtMs + mediaMs.toNumber() * rate - wallMs);
    if (missMs <= 1000) continue;
    warn({
      code: 'SYNC_POINT_UNUSED',
      message: `The sync point at ${videoSeconds} s is ${formatSeconds(missMs / 1000)} off the line through the first and last in ${quote(media)}, which are the ones used.`,
    });
  }
  const capture = { capturedAtMs, source: 'user', detail: pins.length > 1 ? 'sync points' : 'a sync point' };
  return rate === 1 ? capture : { ...capture, rate };
}

const invalid = (message: string): CuelineError => new CuelineError({ code: 'INVALID_SYNC_POINT', message });

import { quote, type Problem } from '../errors/index.js';
import type { Capture, Clip } from '../model/index.js';
import type { PictureSegment } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { clockFrom } from '../picture/wall-clock.js';
import { partShowing, valueAt, type Window } from '../picture/windows.js';
import type { Stretch } from '../samples/stretches.js';
import { Rational } from '../time/index.js';
import { formatSeconds } from './durations.js';

/** A window from video time onto the wall clock, both in seconds, and the span of wall clock that it shows. */
export interface ClockWindow extends Window, Stretch {}

/** A segment of the picture, with its clock if that is known. */
export interface Shot {
  readonly segment: PictureSegment;
  readonly capture: Capture | undefined;
  /** The part of the segment that lies inside its camera file; unset if none does, or it has no capture instant. */
  readonly clock: ClockWindow | undefined;
}

/** Editors and cameras count a file's length differently by a few frames. */
const OVERHANG_SECONDS = 0.5;

/** Puts a segment on the wall clock. */
export function shotOf(segment: PictureSegment, warn: (problem: Problem) => void): Shot {
  const { clip, videoRange, mediaStart, speed } = segment;
  const { capture } = clip.mediaReference;
  if (!capture) return { segment, capture, clock: undefined };
  const from = videoRange.startTime.toRational();
  const media = {
    from,
    to: from.add(videoRange.duration.toRational()),
    value: mediaStart.toRational(),
    speed,
  };

  const [start, end] = partInFile(media, clip, warn) ?? [];
  if (!start || !end) return { segment, capture, clock: undefined };
  const wall = clockFrom(capture, valueAt(media, start), speed);
  return {
    segment,
    capture,
    clock: clockWindow({ from: start, to: end, value: wall.startMs.divide(1000), speed: wall.speed }),
  };
}

/** Adds to a window onto the wall clock the span that it shows. */
export function clockWindow(window: Window): ClockWindow {
  const [a, b] = [
    window.value.multiply(1000).toNumber(),
    valueAt(window, window.to).multiply(1000).toNumber(),
  ];
  return { ...window, fromMs: Math.min(a, b), toMs: Math.max(a, b) };
}

function partInFile(
  media: Window,
  clip: Clip,
  warn: (problem: Problem) => void,
): [Rational, Rational] | undefined {
  const length = clip.mediaReference.availableRange?.duration.toRational();
  const [first, last] = [media.value.toNumber(), valueAt(media, media.to).toNumber()];
  const overhang = Math.max(-Math.min(first, last), Math.max(first, last) - (length?.toNumber() ?? 0));
  if (!length || length.sign === 0 || overhang <= OVERHANG_SECONDS) return [media.from, media.to];

  const part = partShowing(media, Rational.ZERO, length);
  const shown = `${first.toFixed(1)} s to ${last.toFixed(1)} s of a file that lasts ${formatSeconds(length.toNumber())}`;
  warn({
    code: 'CLIP_OUTSIDE_MEDIA',
    message: `A clip of ${quote(mediaNameOf(clip))} falls outside its camera file, so ${part ? 'that part' : 'it'} gets no data: it shows ${shown}.`,
    remedy: 'Check that this is the file that was edited, with the same timecode and frame rate.',
  });
  return part;
}

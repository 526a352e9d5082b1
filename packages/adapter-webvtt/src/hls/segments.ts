import type { Stretch } from '../cue.js';

/** A stretch of the video and every cue that is active during any of it (RFC 8216, 3.5). */
export interface Segment<Cue> {
  readonly durationMs: number;
  readonly cues: readonly Cue[];
}

/** No video goes without data for longer; such a stretch comes from a stray timestamp. */
const LONGEST_SILENCE_MS = 6 * 3_600_000;

/** Cuts the whole video into segments. Cues must be in order and not overlap. A longer silence is one segment. */
export function* segmentsOf<Cue extends Stretch>(
  cues: Iterable<Cue>,
  videoMs: number,
  segmentMs: number,
): Generator<Segment<Cue>> {
  const upcoming = cues[Symbol.iterator]();
  const take = (): Cue | undefined => {
    const result = upcoming.next();
    return result.done ? undefined : result.value;
  };
  let cue = take();
  for (let startMs = 0; startMs < videoMs;) {
    const silenceMs = Math.floor(((cue?.startMs ?? videoMs) - startMs) / segmentMs) * segmentMs;
    const endMs = Math.min(videoMs, startMs + (silenceMs > LONGEST_SILENCE_MS ? silenceMs : segmentMs));
    const active: Cue[] = [];
    while (cue && cue.startMs < endMs) {
      active.push(cue);
      if (cue.endMs > endMs) break;
      cue = take();
    }
    yield { durationMs: endMs - startMs, cues: active };
    startMs = endMs;
  }
}

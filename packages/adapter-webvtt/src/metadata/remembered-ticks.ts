import { Rational, type DataSegment, type Metadata } from '@cueline/core';
import type { Cue } from '../cue.js';
import type { Ticks } from './ticks.js';

/** What a clip must remember of its cues to be written the same way again: nothing, if they last a second. */
export function cueEdgesMetadata(cues: readonly Cue[]): Metadata {
  const firstMs = cues[0]?.startMs ?? 0;
  const isUsual = ({ startMs, endMs }: Cue, index: number): boolean =>
    (startMs - firstMs) % 1000 === 0 &&
    (index < cues.length - 1 ? endMs - startMs === 1000 : endMs - startMs <= 1000);
  if (cues.every(isUsual)) return {};
  return { webvtt: { cueEdgesMs: [...new Set(cues.flatMap(({ startMs, endMs }) => [startMs, endMs]))] } };
}

/** The ticks that a clip remembers, while it still plays at the speed and on the milliseconds it was read at. */
export function rememberedTicks({ clip, wallStartMs, speed }: DataSegment): Ticks | undefined {
  const { cueEdgesMs } = Object(clip.metadata.webvtt) as Metadata;
  const startMs = wallStartMs.floor();
  if (!Array.isArray(cueEdgesMs) || !speed.equals(1) || !wallStartMs.equals(startMs)) return undefined;
  const later = cueEdgesMs.filter((edge): edge is number => Number.isSafeInteger(edge) && edge > startMs);
  const offsetsMs = [...new Set([0, ...later.map((edgeMs) => edgeMs - startMs)])].sort((a, b) => a - b);
  // Cues are asked for in order, so each search goes on from the last.
  let found = 0;
  return {
    at: (index) => Rational.from(offsetsMs[index] ?? 0),
    floors: (scale, shift) => (index) =>
      scale
        .multiply(offsetsMs[index] ?? 0)
        .add(shift)
        .floor(),
    indexAt(offsetMs) {
      const wholeMs = offsetMs.floor();
      while ((offsetsMs[found] ?? -Infinity) > wholeMs) found--;
      while ((offsetsMs[found + 1] ?? Infinity) <= wholeMs) found++;
      return found;
    },
  };
}

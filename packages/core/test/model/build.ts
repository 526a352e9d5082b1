import {
  Clip,
  CuelineError,
  ExternalReference,
  Gap,
  RationalTime,
  TimeRange,
  Track,
  Transition,
} from '@cueline/core';
import type { ClipOptions, Composable, Problem } from '@cueline/core';

/** A time at 24 frames a second. */
export const frames = (count: number): RationalTime => new RationalTime(count, 24);

/** A range in frames. */
export const range = (start: number, duration: number): TimeRange =>
  new TimeRange(frames(start), frames(duration));

/** The start and duration of a range, in frames. */
export const inFrames = (some: TimeRange | undefined): number[] | undefined =>
  some && [some.startTime.valueRescaledTo(24), some.duration.valueRescaledTo(24)];

/** A clip of a file that is named after it. */
export const clip = (name: string, start: number, duration: number, options: ClipOptions = {}): Clip =>
  new Clip({
    name,
    sourceRange: range(start, duration),
    mediaReference: new ExternalReference({ targetUrl: `${name}.mov` }),
    ...options,
  });

/** A gap of some frames. */
export const gap = (duration: number): Gap => new Gap({ duration: frames(duration) });

/** A dissolve that reaches some frames before and after its cut. */
export const dissolve = (before: number, after: number): Transition =>
  new Transition({ transitionType: 'SMPTE_Dissolve', inOffset: frames(before), outOffset: frames(after) });

/** A video track. */
export const track = (...children: Composable[]): Track => new Track({ children });

/** One child in a few characters: `A 10+5` for a clip, `gap 5`, or `2><3` for a transition. */
export function sketch(child: Composable): string {
  if (child instanceof Transition)
    return `${child.inOffset.valueRescaledTo(24)}><${child.outOffset.valueRescaledTo(24)}`;
  if (child instanceof Gap) return `gap ${child.duration().valueRescaledTo(24)}`;
  return `${child.name} ${inFrames((child as Clip).trimmedRange())?.join('+')}`;
}

/** The problem that an action throws. */
export function problemOf(action: () => unknown): Problem {
  try {
    action();
  } catch (error) {
    if (error instanceof CuelineError) return error.problem;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

/** The code that an action throws. */
export const codeOf = (action: () => unknown): string => problemOf(action).code;

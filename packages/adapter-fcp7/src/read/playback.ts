import {
  FreezeFrame,
  LinearTimeWarp,
  quote,
  Rational,
  RationalTime,
  TimeMap,
  type Context,
  type Effect,
} from '@cueline/core';
import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { effectIdOf, flagField, numberField, parameterOf, textField, TICKS_PER_SECOND } from '../fields.js';
import { slopeOf, SpeedGraph, type GraphKey } from './speed-graph.js';

/** A clip item and what is known around it. Frames count at `rate`, the clip's. */
export interface Use {
  readonly item: XmlElement;
  readonly rate: Rational;
  /** Its `in`, which lies where an incoming transition starts. */
  readonly inFrame: number;
  /** From there to the first frame that counts as shown. */
  readonly headFrames: Rational;
  /** From there to the cut at its end. */
  readonly shownFrames: Rational;
  /** With the transitions at both ends, and so what `out` less `in` should be. */
  readonly wholeFrames: Rational;
  /** The length of its media, if that is known. */
  readonly mediaFrames: Rational | undefined;
}

/** How a clip plays: the media frame at its first instant, counted from the media's start, and its retiming. */
export interface Playback {
  readonly frame: Rational;
  readonly effect?: Effect | undefined;
}

/** How a clip item plays its media. */
export function playbackOf(use: Use, { warn, note }: Pick<Context, 'warn' | 'note'>): Playback {
  const { item, inFrame, headFrames } = use;
  const subclipFrames = Math.max(0, numberField(childElement(item, 'subclipinfo'), 'startoffset') ?? 0);
  const held = flagField(item, 'stillframe') ? numberField(item, 'stillframeoffset') : undefined;
  if (held !== undefined) return steady(Rational.from(held), Rational.ZERO);

  const isRemap = (filter: XmlElement): boolean =>
    effectIdOf(filter) === 'timeremap' && flagField(filter, 'enabled') !== false;
  const effect = childElement(childElements(item, 'filter').find(isRemap), 'effect');
  if (!effect) return { frame: exactIn(use, inFrame + subclipFrames).add(headFrames) };

  const percent = numberField(parameterOf(effect, 'speed'), 'value') ?? 100;
  const isReversed = percent < 0 || flagField(parameterOf(effect, 'reverse'), 'value') === true;
  const isVariable = flagField(parameterOf(effect, 'variablespeed'), 'value') === true;
  const pace = Rational.of(Math.abs(percent), 100);
  const speed = isReversed ? pace.negate() : pace;
  const name = quote(textField(item, 'name') ?? '');

  // Editors count `in` and `out` in frames of the retimed clip, and scripts often in frames of the media.
  const outFrame = numberField(item, 'out') ?? inFrame;
  const spans = (frames: Rational): boolean =>
    frames
      .subtract(outFrame - inFrame)
      .abs()
      .compare(1) <= 0;
  if (!isVariable && pace.sign > 0 && !spans(use.wholeFrames) && spans(use.wholeFrames.multiply(pace))) {
    return steady(headFrames.multiply(speed).add((isReversed ? outFrame : inFrame) + subclipFrames), speed);
  }

  const from = headFrames.add(inFrame);
  const stated = numberField(item, 'duration');
  const mediaEnd = use.mediaFrames ?? pace.multiply(stated && stated > 0 ? stated : outFrame);
  const graph = SpeedGraph.of(parameterOf(effect, 'graphdict'), inFrame);
  if (!graph) {
    if (isVariable) {
      const message = `The clip ${name} has a variable speed but no graph of it. It is read at ${percent}%.`;
      warn({ code: 'FCP7_NO_SPEED_GRAPH', line: effect.line, message });
    }
    if (pace.sign === 0) return steady(Rational.from(inFrame + subclipFrames), pace);
    return steady(from.multiply(speed).add(isReversed ? mediaEnd : subclipFrames), speed);
  }

  let keys = graph.between(from, from.add(use.shownFrames));
  // Final Cut draws reverse play as a falling graph. A rising one describes media that has been turned round.
  if (isReversed && !isVariable && slopeOf(...endsOf(keys)).sign > 0) {
    keys = keys.map(({ when, value }) => ({ when, value: mediaEnd.subtract(value) }));
  }
  const playback = alongGraph(keys, isVariable ? undefined : speed, use.rate);
  if (graph.isCurved && playback.effect instanceof TimeMap) {
    const message = `The speed of ${name} eases in or out. Between its keyframes it is read as constant.`;
    note({ code: 'FCP7_CURVED_RAMP', line: effect.line, message });
  }
  return playback;
}

const endsOf = (keys: readonly GraphKey[]): [GraphKey, GraphKey] =>
  [keys[0], keys.at(-1)] as [GraphKey, GraphKey];

/** Graphs are rounded to frames, so a stated speed that stays with the graph is the more exact of the two. */
function alongGraph(keys: readonly GraphKey[], stated: Rational | undefined, rate: Rational): Playback {
  const [first, last] = endsOf(keys);
  const follows = (speed: Rational, toleranceFrames: Rational | number): boolean =>
    keys.every(({ when, value }) => {
      const expected = first.value.add(when.subtract(first.when).multiply(speed));
      return expected.subtract(value).abs().compare(toleranceFrames) <= 0;
    });
  if (stated && follows(stated, stated.abs().add(1))) return steady(first.value, stated);
  if (follows(slopeOf(first, last), 0)) return steady(first.value, slopeOf(first, last));
  const points = keys.map(({ when, value }) => ({
    time: new RationalTime(when.subtract(first.when), rate),
    value: new RationalTime(value.subtract(first.value), rate),
  }));
  return { frame: first.value, effect: new TimeMap({ points }) };
}

function steady(frame: Rational, speed: Rational): Playback {
  if (speed.equals(1)) return { frame };
  return {
    frame,
    effect: speed.sign === 0 ? new FreezeFrame() : new LinearTimeWarp({ timeScalar: speed.toNumber() }),
  };
}

/** Premiere's ticks place the in point between frames, as footage of a higher rate needs. They may also be stale. */
function exactIn({ item, rate }: Use, frame: number): Rational {
  const ticks = textField(item, 'pproTicksIn') ?? '';
  const exact = /^\d{1,20}$/.test(ticks)
    ? Rational.of(BigInt(ticks), TICKS_PER_SECOND).multiply(rate)
    : undefined;
  return exact?.subtract(frame).abs().lessThan(1) ? exact : Rational.from(frame);
}

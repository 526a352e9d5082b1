import { Clip, GeneratorReference, Rational, timeWarpOf, type Item } from '@cueline/core';
import type { XmlElement } from '@cueline/xml';
import { group, parameter, type Fields } from './elements.js';
import type { Job, MediaKind } from './job.js';
import type { Placement } from './layers.js';

/** What a clip item says of its source. Frames are the sequence's. */
export interface Timing {
  readonly inFrame: number;
  /** The length of all its media as it is retimed. */
  readonly duration: number;
  /** The in point, where that lies between frames. */
  readonly exactIn?: Rational | undefined;
  readonly filter?: XmlElement;
}

const isTimeless = (item: Item): boolean =>
  item instanceof Clip && (item.mediaReference.still || item.mediaReference instanceof GeneratorReference);

/** The frame of its media, from the media's start, that an item shows at each frame of the sequence. */
function mediaFrames({ item, origin }: Placement, { rate }: Job): (frame: number) => Rational {
  const first = item instanceof Clip ? item.mediaReference.availableRange?.startTime.toRational() : undefined;
  const start = item
    .trimmedRange()
    .startTime.toRational()
    .subtract(first ?? 0);
  const warp = timeWarpOf(item);
  return (frame) => start.add(warp.at(Rational.from(frame).divide(rate).subtract(origin))).multiply(rate);
}

/** How many frames before `frame` an item could start without running out of media. */
export function handleOf(placement: Placement, frame: number, job: Job): number {
  if (isTimeless(placement.item)) return Infinity;
  const at = mediaFrames(placement, job);
  const speed = at(frame + 1).subtract(at(frame));
  return speed.sign > 0 ? at(frame).divide(speed).floor() : Infinity;
}

/** The timing of an item from frame `start` of the sequence up to `end`, transitions included. */
export function timingOf(
  placement: Placement,
  start: number,
  end: number,
  kind: MediaKind,
  job: Job,
): Timing {
  const { item, origin } = placement;
  const at = mediaFrames(placement, job);
  const length = end - start;
  const available = item instanceof Clip ? item.mediaReference.availableRange : item.availableRange();
  const mediaLength = (available?.duration.toRational().multiply(job.rate) ?? Rational.ZERO)
    .max(at(start))
    .max(at(end));

  const elapsed = (frame: number): Rational => Rational.from(frame).divide(job.rate).subtract(origin);
  const pieces = timeWarpOf(item).pieces(elapsed(start), elapsed(end));
  const speed = pieces.length === 1 ? pieces[0]?.speed : undefined;
  if (isTimeless(item) || speed?.equals(1)) {
    const exact = at(start).max(0);
    const inFrame = exact.round();
    const exactIn = isTimeless(item) || exact.equals(inFrame) ? undefined : exact;
    return { inFrame, duration: Math.max(mediaLength.round(), inFrame + length), exactIn };
  }

  // `in` counts frames of the whole media as it plays at this speed, and so from its end in reverse.
  const isSteady = speed !== undefined && speed.sign !== 0;
  const skipped = isSteady
    ? (speed.sign > 0 ? at(start) : at(start).subtract(mediaLength)).divide(speed)
    : undefined;
  const inFrame = Math.max(0, skipped?.round() ?? 0);
  const duration = Math.max(inFrame + length, isSteady ? mediaLength.divide(speed.abs()).round() : 0);

  // With a key on either side of each corner, every frame is exact.
  const corners = pieces.slice(1).flatMap(({ from }) => {
    const frame = from
      .add(origin)
      .multiply(job.rate)
      .subtract(start - inFrame);
    return [frame.floor(), frame.ceil()];
  });
  const keys = [...new Set([0, inFrame, ...corners, inFrame + length, duration])].map((when) => {
    const flags = {
      speedkfstart: when === 0,
      speedkfin: when === inFrame,
      speedkfout: when === inFrame + length,
      speedkfend: when === duration,
    };
    const set = Object.entries(flags).filter(([, isSet]) => isSet);
    // Outside the clip, the line goes straight on whatever the item's own map does there.
    const value = speed ? at(start).add(speed.multiply(when - inFrame)) : at(start + when - inFrame);
    const virtual = set.length > 0 || undefined;
    return group('keyframe', {
      when,
      value: decimal(value),
      speedvirtualkf: virtual,
      ...Object.fromEntries(set),
    });
  });
  const mean = speed ?? at(end).subtract(at(start)).divide(length);
  const settings: Record<string, Fields> = {
    variablespeed: { valuemin: 0, valuemax: 1, value: speed ? 0 : 1 },
    speed: { valuemin: -100_000, valuemax: 100_000, value: decimal(mean.abs().multiply(100)) },
    reverse: { value: speed?.sign === -1 },
    frameblending: { value: false },
  };
  const graph = [...keys, group('interpolation', { name: 'FCPCurve' })];
  const identity = {
    name: 'Time Remap',
    effectid: 'timeremap',
    effectcategory: 'motion',
    effecttype: 'motion',
  };
  const effect = group('effect', { ...identity, mediatype: kind }, [
    ...Object.entries(settings).map(([id, values]) => parameter(id, values)),
    parameter('graphdict', { valuemin: 0, valuemax: mediaLength.ceil(), value: 0 }, graph),
  ]);
  return { inFrame, duration, filter: group('filter', {}, [effect]) };
}

const decimal = (value: Rational): number => Number(value.toNumber().toFixed(6));

import { brand } from '../brand.js';
import { CuelineError } from '../errors/index.js';
import type { RationalTime } from '../time/index.js';
import { Effect, type EffectOptions } from './effect.js';

/** An effect that changes which content an item shows when, but never how long it lasts. See `timeWarpOf()`. */
export class TimeEffect extends Effect {
  static {
    brand(this, 'TimeEffect');
  }
}

/** What a `LinearTimeWarp` is made from. */
export interface LinearTimeWarpOptions extends EffectOptions {
  timeScalar?: number | undefined;
}

/** Plays an item at a constant speed. */
export class LinearTimeWarp extends TimeEffect {
  static {
    brand(this, 'LinearTimeWarp');
  }

  /** 2 is twice as fast. Below zero, it plays backward from the start of the trimmed range. */
  timeScalar: number;

  constructor(options: LinearTimeWarpOptions = {}) {
    super({ ...options, effectName: options.effectName ?? 'LinearTimeWarp' });
    this.timeScalar = options.timeScalar ?? 1;
  }
}

/** Holds the first frame of an item. */
export class FreezeFrame extends LinearTimeWarp {
  static {
    brand(this, 'FreezeFrame');
  }

  constructor(options: EffectOptions = {}) {
    super({ ...options, effectName: options.effectName ?? 'FreezeFrame', timeScalar: 0 });
  }
}

/** `time` after an item's first instant, it shows what lies `value` after the start of its trimmed range. */
export interface TimeMapPoint {
  readonly time: RationalTime;
  readonly value: RationalTime;
}

/** What a `TimeMap` is made from. */
export interface TimeMapOptions extends EffectOptions {
  points?: readonly TimeMapPoint[] | undefined;
}

/** Ramps, reverse play and holds, as straight lines between points. The first and last lines go on for ever. */
export class TimeMap extends TimeEffect {
  static {
    brand(this, 'TimeMap');
  }

  /** With strictly rising times. One point alone means normal speed through it. */
  points: readonly TimeMapPoint[];

  constructor(options: TimeMapOptions = {}) {
    super({ ...options, effectName: options.effectName ?? 'TimeMap' });
    this.points = checkRising(options.points ?? []);
  }
}

/** Gives the points back, or refuses them if their times do not rise. */
export function checkRising(points: readonly TimeMapPoint[]): readonly TimeMapPoint[] {
  points.forEach(({ time }, index) => {
    const previous = points[index - 1];
    if (previous && time.compare(previous.time) <= 0) {
      throw new CuelineError({
        code: 'INVALID_TIME_MAP',
        message: `Point ${index + 1} of a time map, at ${time.toSeconds()} s, is not later than the one before.`,
        remedy: 'Sort the points by time, and keep one for each time.',
      });
    }
  });
  return points;
}

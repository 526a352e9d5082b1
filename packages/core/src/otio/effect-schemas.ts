import {
  Effect,
  FreezeFrame,
  LinearTimeWarp,
  TimeEffect,
  TimeMap,
  type TimeMapPoint,
} from '../model/index.js';
import { checkRising } from '../model/time-effects.js';
import { namedSchema } from './base-schemas.js';
import { extend, field, type Schema } from './schema.js';
import { dictionary, flag, float, listOf, text } from './shapes.js';
import { asFloat, time } from './value-schemas.js';

/** The base of every effect's schema. */
export const effectSchema = extend(namedSchema, 'Effect', Effect, {
  fields: [field('effect_name', 'effectName', text), field('enabled', 'enabled', flag)],
});

const warpSchema = extend(effectSchema, 'LinearTimeWarp', LinearTimeWarp, {
  fields: [field('time_scalar', 'timeScalar', float, asFloat)],
});

const points = listOf((value, key): TimeMapPoint => {
  const point = dictionary(value, key);
  return { time: time(point.time, `${key}.time`), value: time(point.value, `${key}.value`) };
});

/** The schemas of all effects. */
export const effectSchemas: readonly Schema[] = [
  effectSchema,
  warpSchema,
  extend(effectSchema, 'TimeEffect', TimeEffect),
  extend(warpSchema, 'FreezeFrame', FreezeFrame),
  extend(effectSchema, 'TimeEffect', TimeMap, {
    knownBy: 'timeMap',
    additions: [field('timeMap', 'points', (value, key) => checkRising(points(value, key)))],
  }),
];

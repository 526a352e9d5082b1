export { Rational } from './rational.js';
export { RationalTime } from './rational-time.js';
export { TimeRange } from './time-range.js';
export { TimeTransform } from './time-transform.js';

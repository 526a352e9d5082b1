import { Rational } from '@cueline/core';
import { childElements, type XmlElement } from '@cueline/xml';
import { indexAt } from './index-at.js';
import { requireTime } from './times.js';

/** At `time` on a clip's own clock, it shows its content at `value`. Both are seconds. */
export interface TimePoint {
  readonly time: Rational;
  readonly value: Rational;
}

/** The points of a `<timeMap>` by rising time. Of several at one time the last counts. */
export function pointsOf(timeMap: XmlElement | undefined): TimePoint[] {
  return childElements(timeMap, 'timept')
    .map((point) => ({ time: requireTime(point, 'time'), value: requireTime(point, 'value') }))
    .sort((a, b) => a.time.compare(b.time))
    .filter(({ time }, index, points) => !points[index + 1]?.time.equals(time));
}

/** The speed on the straight line between two points. */
export const speedBetween = (from: TimePoint, to: TimePoint): Rational =>
  to.value.subtract(from.value).divide(to.time.subtract(from.time));

/** The content's time at a time of the clip. The first and last lines go on beyond their points. */
export function valueAt(points: readonly TimePoint[], time: Rational): Rational {
  const index = Math.max(
    0,
    Math.min(
      indexAt(points, time, (point) => point.time),
      points.length - 2,
    ),
  );
  const [from, to] = [points[index], points[index + 1]];
  if (!from) return time;
  return time
    .subtract(from.time)
    .multiply(to ? speedBetween(from, to) : Rational.ONE)
    .add(from.value);
}

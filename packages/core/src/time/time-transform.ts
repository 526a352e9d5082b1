import { brand } from '../brand.js';
import { Rational } from './rational.js';
import { RationalTime } from './rational-time.js';
import { TimeRange } from './time-range.js';

/** An immutable mapping of times: `time × scale + offset`. */
export class TimeTransform {
  static {
    brand(this, 'TimeTransform');
  }

  /** Added after scaling. */
  readonly offset: RationalTime;
  /** Stands for the simplest fraction that rounds to it. */
  readonly scale: number;
  /** The rate of the results. If it is not positive, each keeps the rate that it came with. */
  readonly rate: number;

  constructor(offset = new RationalTime(), scale = 1, rate = -1) {
    this.offset = offset;
    this.scale = scale;
    this.rate = rate;
    Object.freeze(this);
  }

  /** Maps a time, or both ends of a range. With another transform, offsets add up and scales multiply. */
  appliedTo(other: RationalTime): RationalTime;
  appliedTo(other: TimeRange): TimeRange;
  appliedTo(other: TimeTransform): TimeTransform;
  appliedTo(other: RationalTime | TimeRange | TimeTransform): RationalTime | TimeRange | TimeTransform {
    if (other instanceof TimeRange) {
      const end = this.appliedTo(other.endTimeExclusive());
      return TimeRange.rangeFromStartEndTime(this.appliedTo(other.startTime), end);
    }
    if (other instanceof TimeTransform) {
      const scale = Rational.from(this.scale).multiply(other.scale).toNumber();
      return new TimeTransform(this.offset.add(other.offset), scale, this.rate > 0 ? this.rate : other.rate);
    }
    const seconds = other.toRational().multiply(this.scale).add(this.offset.toRational());
    return RationalTime.fromRational(seconds, this.rate > 0 ? this.rate : other.exactRate);
  }

  /** Whether the offsets, scales and rates are equal. */
  equals(other: TimeTransform): boolean {
    return this.offset.equals(other.offset) && this.scale === other.scale && this.rate === other.rate;
  }
}

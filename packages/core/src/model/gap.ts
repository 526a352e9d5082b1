import { brand } from '../brand.js';
import { TimeRange, type RationalTime } from '../time/index.js';
import { Item, type ItemOptions } from './item.js';

/** What a `Gap` is made from. */
export interface GapOptions extends ItemOptions {
  /** Short for a source range of this length that starts at zero. */
  duration?: RationalTime | undefined;
}

/** Empty time, through which lower tracks show. */
export class Gap extends Item {
  static {
    brand(this, 'Gap');
  }

  constructor(options: GapOptions = {}) {
    super(options);
    this.sourceRange ??= new TimeRange(undefined, options.duration);
  }

  override visible(): boolean {
    return false;
  }
}

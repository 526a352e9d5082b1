import { brand } from '../brand.js';
import { RationalTime } from '../time/index.js';
import { Composable } from './composable.js';
import type { SerializableObjectWithMetadataOptions } from './serializable-object-with-metadata.js';

/** The transition types that OpenTimelineIO defines. */
export const TransitionType = Object.freeze({
  SMPTE_Dissolve: 'SMPTE_Dissolve',
  Custom: 'Custom_Transition',
});

/** What a `Transition` is made from. */
export interface TransitionOptions extends SerializableObjectWithMetadataOptions {
  transitionType?: string | undefined;
  inOffset?: RationalTime | undefined;
  outOffset?: RationalTime | undefined;
  enabled?: boolean | undefined;
}

/** A blend across the cut between its two neighbours in a track. It does not move them. */
export class Transition extends Composable {
  static {
    brand(this, 'Transition');
  }

  /** Usually one of `TransitionType`. */
  transitionType: string;
  /** A disabled transition plays as a plain cut. */
  enabled: boolean;
  private _inOffset: RationalTime;
  private _outOffset: RationalTime;

  constructor(options: TransitionOptions = {}) {
    super(options);
    this.transitionType = options.transitionType ?? '';
    this.enabled = options.enabled ?? true;
    this._inOffset = options.inOffset ?? new RationalTime();
    this._outOffset = options.outOffset ?? new RationalTime();
  }

  /** How long before the cut it starts. */
  get inOffset(): RationalTime {
    return this._inOffset;
  }

  set inOffset(offset: RationalTime) {
    this._inOffset = offset;
    this.durationChanged();
  }

  /** How long after the cut it ends. */
  get outOffset(): RationalTime {
    return this._outOffset;
  }

  set outOffset(offset: RationalTime) {
    this._outOffset = offset;
    this.durationChanged();
  }

  override overlapping(): boolean {
    return true;
  }

  /** Both offsets together. */
  override duration(): RationalTime {
    return this._inOffset.add(this._outOffset);
  }
}

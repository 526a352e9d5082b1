import { brand } from '../brand.js';
import { CuelineError, quote } from '../errors/index.js';
import type { RationalTime, TimeRange } from '../time/index.js';
import type { Composition } from './composition.js';
import type { Box2d } from './image-bounds.js';
import { SerializableObjectWithMetadata } from './serializable-object-with-metadata.js';

/** Where a child is. */
export interface Placement {
  readonly parent: Composition;
  index: number;
}

/** Anything that can be a child of a composition: an item or a transition. */
export class Composable extends SerializableObjectWithMetadata {
  static {
    brand(this, 'Composable');
  }

  /** @internal Not enumerable, so that copying, comparing and printing never climb to the parent. */
  declare placement?: Placement | undefined;

  /** The composition that holds this, if any. */
  get parent(): Composition | undefined {
    return this.placement?.parent;
  }

  /** Whether it hides what lies below it in a stack. */
  visible(): boolean {
    return true;
  }

  /** Whether it lies over its neighbours in a track, and takes no time of its own. */
  overlapping(): boolean {
    return false;
  }

  /** How long it lasts in its parent. */
  duration(): RationalTime {
    throw this.error(
      'OBJECT_WITHOUT_DURATION',
      'It is neither an item nor a transition, so it has no duration.',
    );
  }

  /** The extent of its picture, if that is known. */
  availableImageBounds(): Box2d | undefined {
    return undefined;
  }

  /** Where it lies in its parent's time, whatever the parent's own trim. */
  rangeInParent(): TimeRange {
    return this.requireParent().rangeOfChild(this);
  }

  /** What the parent's source range leaves of `rangeInParent()`, if anything. */
  trimmedRangeInParent(): TimeRange | undefined {
    return this.requireParent().trimmedRangeOfChild(this);
  }

  /** @internal Records the parent and index, or that there are none. */
  place(placement: Placement | undefined): void {
    Object.defineProperty(this, 'placement', { value: placement, writable: true });
  }

  /** @internal Makes every ancestor forget the times that depended on this. */
  durationChanged(): void {
    for (let at = this.placement; at; at = at.parent.placement) at.parent.forgetTimesFrom(at.index);
  }

  /** An error that names this object as its place. */
  protected error(code: string, message: string, remedy?: string): CuelineError {
    return new CuelineError({ code, message, remedy, place: this.name ? quote(this.name) : undefined });
  }

  private requireParent(): Composition {
    if (this.parent) return this.parent;
    throw this.error('NOT_A_CHILD', 'It has no parent, so it has no range in one.');
  }
}

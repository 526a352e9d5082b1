import { brand } from '../brand.js';

/** An immutable colour, with each channel from 0 to 1. */
export class Color {
  static {
    brand(this, 'Color');
  }

  readonly r: number;
  readonly g: number;
  readonly b: number;
  /** Opacity. */
  readonly a: number;
  readonly name: string;

  /** Opaque white, unless told otherwise. */
  constructor(options: Partial<Record<'r' | 'g' | 'b' | 'a', number>> & { name?: string } = {}) {
    this.r = options.r ?? 1;
    this.g = options.g ?? 1;
    this.b = options.b ?? 1;
    this.a = options.a ?? 1;
    this.name = options.name ?? '';
    Object.freeze(this);
  }

  /** Whether the channels are equal, whatever the names. */
  equals(other: Color): boolean {
    return this.r === other.r && this.g === other.g && this.b === other.b && this.a === other.a;
  }
}

import { brand } from '../brand.js';

/** An immutable point in an image's coordinates. */
export class V2d {
  static {
    brand(this, 'V2d');
  }

  constructor(
    readonly x = 0,
    readonly y = 0,
  ) {
    Object.freeze(this);
  }

  /** Whether both are the same point. */
  equals(other: V2d): boolean {
    return this.x === other.x && this.y === other.y;
  }
}

/** An immutable rectangle in an image's coordinates. */
export class Box2d {
  static {
    brand(this, 'Box2d');
  }

  constructor(
    readonly min = new V2d(),
    readonly max = new V2d(),
  ) {
    Object.freeze(this);
  }

  /** The point in the middle. */
  center(): V2d {
    return new V2d((this.min.x + this.max.x) / 2, (this.min.y + this.max.y) / 2);
  }

  /** Whether it shares a point with a box, or holds a point. The edges count. */
  intersects(other: Box2d | V2d): boolean {
    const { min, max } = boxOf(other);
    return min.x <= this.max.x && this.min.x <= max.x && min.y <= this.max.y && this.min.y <= max.y;
  }

  /** The smallest box that covers both. */
  extendedBy(boxOrPoint: Box2d | V2d): Box2d {
    const other = boxOf(boxOrPoint);
    return new Box2d(
      new V2d(Math.min(this.min.x, other.min.x), Math.min(this.min.y, other.min.y)),
      new V2d(Math.max(this.max.x, other.max.x), Math.max(this.max.y, other.max.y)),
    );
  }

  /** Whether both have the same corners. */
  equals(other: Box2d): boolean {
    return this.min.equals(other.min) && this.max.equals(other.max);
  }
}

function boxOf(shape: Box2d | V2d): Box2d {
  return shape instanceof V2d ? new Box2d(shape, shape) : shape;
}

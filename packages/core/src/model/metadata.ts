/**
 * Free-form data, best kept under one key per application. To be saved, a value must be JSON, a bigint,
 * a time, a range, a transform, a colour, a point, a box or a serializable object.
 */
export type Metadata = Record<string, unknown>;

/** Names the keys of an object or array whose whole numbers a file spelled as floats, such as `1.0`. */
const FLOAT_KEYS = Symbol.for('cueline.floatKeys');

/** Whether a value is an object made by `{}`, JSON or `Object.create(null)`, in any realm. */
export function isPlainObject(value: unknown): value is Metadata {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property, even one named `__proto__`. */
export function setEntry(target: Metadata, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The keys whose whole numbers are floats to other programs. JavaScript itself has only one kind. */
export function floatKeysOf(container: object): ReadonlySet<string> | undefined {
  return (container as { [FLOAT_KEYS]?: ReadonlySet<string> })[FLOAT_KEYS];
}

/** Records those keys where neither enumeration nor comparison sees them. */
export function setFloatKeys(container: object, keys: ReadonlySet<string> | undefined): void {
  if (keys) Object.defineProperty(container, FLOAT_KEYS, { value: keys, configurable: true });
}

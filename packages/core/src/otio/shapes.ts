import { CuelineError, quote } from '../errors/index.js';
import { isPlainObject, type Metadata } from '../model/metadata.js';

/** Checks that a value from a file has the shape of a `T`. `key` is its name, for the error. */
export type Shape<T> = (value: unknown, key: string) => T;

/** The error for a value that has the wrong shape. The reader adds the path. */
export function wrongShape(key: string, expected: string, value: unknown): CuelineError {
  return new CuelineError({
    code: 'OTIO_WRONG_SHAPE',
    message: `${quote(key)} should be ${expected}, but is ${describe(value)}.`,
    remedy: 'Correct it, or export the file again.',
  });
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  if (typeof value === 'bigint') return 'a very large number';
  if (Array.isArray(value)) return 'a list';
  return isPlainObject(value) ? 'an object without OTIO_SCHEMA' : 'an object of another schema';
}

/** The shape of whatever passes a test. */
export function shape<T>(expected: string, test: (value: unknown) => value is T): Shape<T> {
  return (value, key) => {
    if (test(value)) return value;
    throw wrongShape(key, expected, value);
  };
}

/** Any string. */
export const text = shape('text', (value) => typeof value === 'string');
/** A boolean. */
export const flag = shape('true or false', (value) => typeof value === 'boolean');
/** A safe integer. */
export const integer = shape('a whole number', (value): value is number => Number.isSafeInteger(value));
/** A number other than NaN and the infinities. */
export const finite = shape('a finite number', (value): value is number => Number.isFinite(value));
/** An object without a schema. */
export const dictionary: Shape<Metadata> = shape('an object without a schema', isPlainObject);

/** Any number. Like the reference library, it takes an integer for a double. */
export function float(value: unknown, key: string): number {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  throw wrongShape(key, 'a number', value);
}

/** An instance of a class. */
export function instance<T>(type: abstract new (...options: never[]) => T, expected: string): Shape<T> {
  return shape(expected, (value): value is T => value instanceof type);
}

/** One of some strings. */
export function oneOf<const T extends string>(...choices: T[]): Shape<T> {
  return shape(`one of ${choices.join(', ')}`, (value): value is T =>
    choices.some((choice) => choice === value),
  );
}

/** An array whose entries all have one shape. */
export function listOf<T>(entry: Shape<T>): Shape<T[]> {
  return (value, key) => {
    if (!Array.isArray(value)) throw wrongShape(key, 'a list', value);
    return value.map((one, index) => entry(one, `${key}[${index}]`));
  };
}

/** A shape, or else absent or null. */
export function optional<T>(present: Shape<T>): Shape<T | undefined> {
  return (value, key) => (value === undefined || value === null ? undefined : present(value, key));
}

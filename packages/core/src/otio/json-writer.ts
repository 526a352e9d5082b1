import { CuelineError } from '../errors/index.js';
import { floatKeysOf, isPlainObject, type Metadata } from '../model/metadata.js';
import { enter } from '../model/serializable-object.js';
import { RationalTime } from '../time/index.js';
import { spellFloat, Verbatim } from './json-numbers.js';
import type { JsonPath } from './json-path.js';

/** The text that is the same for everything at one depth. */
interface Level {
  /** What comes before an entry, and before the closing bracket of the level below. */
  readonly margin: string;
  /** A comma, the margin, a key and its colon. */
  readonly keys: Map<string, string>;
  /** What lies before, between and after the two numbers of a time. */
  readonly time: readonly [string, string, string];
}

/** Writes JSON as the reference library does. `JSON.stringify` cannot spell `24.0`, NaN or a 64-bit integer. */
export class JsonWriter {
  readonly path: JsonPath = [];
  private readonly ancestors: object[] = [];
  private readonly levels: Level[] = [];

  /** `fieldsOf` gives what is written for an instance of a class, or nothing if it knows no way. */
  constructor(
    private readonly indent: number,
    private readonly fieldsOf: (value: object) => Metadata | undefined,
  ) {}

  /** The text of the value under a key of the container that is being written. */
  writeEntry(key: string | number, value: unknown, floatKeys?: ReadonlySet<string>): string {
    if (typeof value === 'string') return value === '' ? '""' : JSON.stringify(value);
    if (typeof value === 'number') {
      const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0) && !floatKeys?.has(String(key));
      return isInteger ? String(value) : spellFloat(value);
    }
    if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
    if (value === null || value === undefined) return 'null';
    this.path.push(key);
    const text = this.write(value);
    this.path.pop();
    return text;
  }

  /** The text of an object or array. */
  write(value: object): string {
    if (Array.isArray(value)) return value.length === 0 ? '[]' : this.writeList(value);
    if (isPlainObject(value)) return this.writeFields(value, value);
    if (value instanceof Verbatim) return value.text;
    if (value instanceof RationalTime && value.fitsNumbers()) {
      const { time } = this.levelAt(this.path.length + 1);
      return time[0] + spellFloat(value.rate) + time[1] + spellFloat(value.value) + time[2];
    }
    const fields = this.fieldsOf(value);
    if (fields) return this.writeFields(fields, value);
    if (value instanceof Date) return JSON.stringify(value);
    throw new CuelineError({
      code: 'OTIO_UNSUPPORTED_VALUE',
      message: `A value of this kind cannot be saved: ${Object.prototype.toString.call(value)}.`,
      remedy: 'Use plain objects, arrays, text, numbers, times or serializable objects.',
    });
  }

  private writeList(list: readonly unknown[]): string {
    enter(list, this.ancestors);
    const floatKeys = floatKeysOf(list);
    const { margin } = this.levelAt(this.path.length + 1);
    const entries = Array.from(list, (entry, index) => this.writeEntry(index, entry, floatKeys));
    this.ancestors.pop();
    return `[${margin}${entries.join(`,${margin}`)}${this.levelAt(this.path.length).margin}]`;
  }

  private writeFields(fields: Metadata, owner: object): string {
    const keys = Object.keys(fields);
    if (keys.length === 0) return '{}';
    enter(owner, this.ancestors);
    const floatKeys = floatKeysOf(fields);
    const level = this.levelAt(this.path.length + 1);
    let text = '';
    for (const key of keys) {
      const value = fields[key];
      if (value === undefined) continue;
      const prefix = this.prefixOf(level, key);
      text += (text === '' ? prefix.slice(1) : prefix) + this.writeEntry(key, value, floatKeys);
    }
    this.ancestors.pop();
    return text === '' ? '{}' : `{${text}${this.levelAt(this.path.length).margin}}`;
  }

  private prefixOf({ keys, margin }: Pick<Level, 'keys' | 'margin'>, key: string): string {
    let prefix = keys.get(key);
    if (prefix === undefined) {
      // Joined, not added up, so that it is one flat string however often it is copied.
      prefix = [',', margin, JSON.stringify(key), this.indent > 0 ? ': ' : ':'].join('');
      keys.set(key, prefix);
    }
    return prefix;
  }

  private levelAt(depth: number): Level {
    return (this.levels[depth] ??= this.makeLevel(depth));
  }

  private makeLevel(depth: number): Level {
    const marginAt = (at: number) => (this.indent > 0 ? '\n'.padEnd(1 + at * this.indent) : '');
    const level = { margin: marginAt(depth), keys: new Map<string, string>() };
    const label = this.prefixOf(level, 'OTIO_SCHEMA').slice(1);
    const head = ['{', label, '"RationalTime.1"', this.prefixOf(level, 'rate')].join('');
    return { ...level, time: [head, this.prefixOf(level, 'value'), [marginAt(depth - 1), '}'].join('')] };
  }
}

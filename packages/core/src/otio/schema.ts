import type { Metadata, SerializableObject } from '../model/index.js';
import type { SchemaDefinition } from './schema-definition.js';
import { optional, type Shape } from './shapes.js';

/** One key of an object in a file, and where its value lives in the model. */
export interface Field<T = SerializableObject> {
  readonly key: string;
  /** Gets `undefined` if the key is absent. `fields` are all those beside it. */
  read(object: T, value: unknown, fields: Metadata): void;
  /** Gives `undefined` to leave the key out. */
  write(object: T): unknown;
}

/** How one class is stored. */
export interface Schema extends Pick<SchemaDefinition, 'name' | 'version' | 'upgrades' | 'downgrades'> {
  readonly type: abstract new (...options: never[]) => SerializableObject;
  /** Makes an object for the fields to fill in. */
  create(): SerializableObject;
  /** In the order in which the reference library writes them. */
  readonly fields: readonly Field[];
  /** Fields of ours, which are kept under `metadata.cueline`. */
  readonly additions: readonly Field[];
  /** For a class of ours that travels under a stock name: the addition by which it is known. */
  readonly knownBy?: string;
  /** For a plugin's class: the own properties that come from the model, and so are not fields of its own. */
  readonly inherited?: ReadonlySet<string>;
}

/** A field that is a property. Absent or null, it leaves the default; `undefined` is written as null. */
export function field<T, K extends keyof T>(
  key: string,
  property: K,
  shape: Shape<T[K]>,
  toFile: (value: T[K]) => unknown = (value) => value ?? null,
): Field<T> {
  const present = optional(shape);
  return {
    key,
    read(object, json) {
      const value = present(json, key);
      if (value !== undefined) object[property] = value;
    },
    write: (object) => toFile(object[property]),
  };
}

/** A field that is a property, and that a file must have. */
export function requiredField<T, K extends keyof T>(key: string, property: K, shape: Shape<T[K]>): Field<T> {
  return {
    key,
    read(object, json) {
      object[property] = shape(json, key);
    },
    write: (object) => object[property],
  };
}

/** A field that is written only where the property differs from its default. */
export function sparseField<T, K extends keyof T & string>(
  property: K,
  shape: Shape<T[K]>,
  usual?: T[K],
): Field<T> {
  return field(property, property, shape, (value) => (value === usual ? undefined : value));
}

/** What a class adds to the schema of its base class. */
export interface SchemaExtension<T> extends Partial<
  Pick<Schema, 'version' | 'upgrades' | 'downgrades' | 'knownBy'>
> {
  readonly fields?: readonly Field<T>[];
  readonly additions?: readonly Field<T>[];
}

/** The schema of a subclass. Its fields follow those of its base. */
export function extend<T extends SerializableObject>(
  base: Pick<Schema, 'fields' | 'additions'>,
  name: string,
  type: new () => T,
  extension: SchemaExtension<T> = {},
): Schema {
  return {
    version: 1,
    ...extension,
    name,
    type,
    create: () => new type(),
    fields: [...base.fields, ...(extension.fields ?? [])],
    additions: [...base.additions, ...(extension.additions ?? [])],
  };
}

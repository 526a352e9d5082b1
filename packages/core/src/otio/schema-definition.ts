import type { Metadata, SerializableObject } from '../model/index.js';

/** Turns the fields of one version into those of another. It may change them in place and return nothing. */
export type SchemaMigration = ((fields: Metadata) => Metadata) | ((fields: Metadata) => void);

/**
 * A custom serializable type, as a plugin lists it under `schemas`.
 *
 * @example
 * class Note extends core.SerializableObjectWithMetadata { text = ''; }
 * const schema = {
 *   name: 'Note', version: 2, type: Note,
 *   upgrades: { 2: ({ body, ...rest }) => ({ ...rest, text: body }) },
 *   downgrades: { 2: ({ text, ...rest }) => ({ ...rest, body: text }) },
 * };
 */
export interface SchemaDefinition {
  /** `Note` for `"OTIO_SCHEMA": "Note.2"`. */
  readonly name: string;
  /** The current version, from 1. */
  readonly version: number;
  /**
   * A subclass of `SerializableObject`, or of any class of the model, that can be made without arguments.
   * The properties that it adds are its fields in the file, under the same names.
   */
  readonly type: new () => SerializableObject;
  /** Under `n`, the step from version `n - 1` up to `n`. A version without one needs no change. */
  readonly upgrades?: Readonly<Record<number, SchemaMigration>> | undefined;
  /** Under `n`, the step from version `n` down to `n - 1`. */
  readonly downgrades?: Readonly<Record<number, SchemaMigration>> | undefined;
}

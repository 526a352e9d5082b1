import { brand } from '../brand.js';
import type { Metadata } from './metadata.js';
import { SerializableObject } from './serializable-object.js';

/** What an `UnknownSchema` is made from. */
export interface UnknownSchemaOptions {
  originalSchemaName: string;
  originalSchemaVersion: number;
  data?: Metadata | undefined;
}

/** An object of a schema that no plugin defines. It is written back as it came. */
export class UnknownSchema extends SerializableObject {
  static {
    brand(this, 'UnknownSchema');
  }

  /** `Note` for `Note.2`. */
  originalSchemaName: string;
  /** 2 for `Note.2`. */
  originalSchemaVersion: number;
  /** Its fields, under their names in the file. */
  data: Metadata;

  constructor(options: UnknownSchemaOptions) {
    super();
    this.originalSchemaName = options.originalSchemaName;
    this.originalSchemaVersion = options.originalSchemaVersion;
    this.data = options.data ?? {};
  }
}

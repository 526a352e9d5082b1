import { brand } from '../brand.js';
import type { Metadata } from './metadata.js';
import { SerializableObject } from './serializable-object.js';

/** What every named object can be given. */
export interface SerializableObjectWithMetadataOptions {
  name?: string | undefined;
  metadata?: Metadata | undefined;
}

/** A serializable object with a name and metadata: the usual base of a custom schema. */
export class SerializableObjectWithMetadata extends SerializableObject {
  static {
    brand(this, 'SerializableObjectWithMetadata');
  }

  // Base classes only declare their fields: defining them for many subclasses is slow in V8, and assigning is not.

  /** Empty by default, and not necessarily unique. */
  declare name: string;
  /** Free-form data. The object given to the constructor is used, not copied. */
  declare metadata: Metadata;

  constructor(options: SerializableObjectWithMetadataOptions = {}) {
    super();
    this.name = options.name ?? '';
    this.metadata = options.metadata ?? {};
  }
}

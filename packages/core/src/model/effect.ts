import { brand } from '../brand.js';
import {
  SerializableObjectWithMetadata,
  type SerializableObjectWithMetadataOptions,
} from './serializable-object-with-metadata.js';

/** What an `Effect` is made from. */
export interface EffectOptions extends SerializableObjectWithMetadataOptions {
  effectName?: string | undefined;
  enabled?: boolean | undefined;
}

/** Something applied to an item, such as a blur. */
export class Effect extends SerializableObjectWithMetadata {
  static {
    brand(this, 'Effect');
  }

  /** The kind of effect, where `name` labels this use of it. */
  effectName: string;
  /** A disabled effect does nothing. */
  enabled: boolean;

  constructor(options: EffectOptions = {}) {
    super(options);
    this.effectName = options.effectName ?? '';
    this.enabled = options.enabled ?? true;
  }
}

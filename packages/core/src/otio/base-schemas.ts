import { SerializableObject, SerializableObjectWithMetadata } from '../model/index.js';
import { extend, field } from './schema.js';
import { dictionary, text } from './shapes.js';

/** The root of all schemas. */
export const objectSchema = extend({ fields: [], additions: [] }, 'SerializableObject', SerializableObject);

/** The base of every schema with a name and metadata. */
export const namedSchema = extend(
  objectSchema,
  'SerializableObjectWithMetadata',
  SerializableObjectWithMetadata,
  {
    fields: [field('metadata', 'metadata', dictionary), field('name', 'name', text)],
  },
);

export type { SchemaDefinition, SchemaMigration } from './schema-definition.js';

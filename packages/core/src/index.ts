export * from './errors/index.js';
export * from './time/index.js';
export * from './model/index.js';
export * from './samples/index.js';
export * from './io/index.js';
export * from './plugins/index.js';
export * from './otio/index.js';

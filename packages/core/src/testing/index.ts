export { checkAdapter, type AdapterCheckOptions, type Fixture } from './check-adapter.js';

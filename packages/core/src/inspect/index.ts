export { inspect, type InspectOptions } from './inspect.js';
export type { FrameSummary, Inspection, TimelineSummary } from './summary.js';

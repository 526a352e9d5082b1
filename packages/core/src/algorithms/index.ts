export { trackWithExpandedTransitions, type ExpandedTransition } from './expand-transitions.js';
export {
  filteredComposition,
  filteredWithSequenceContext,
  type FilterOptions,
  type FilterResult,
} from './filter.js';
export { flattenStack, flattenTimeline, type FlattenOptions } from './flatten.js';
export { selectTracks } from './select-tracks.js';
export { topClipAtTime } from './top-clip.js';
export { timelineTrimmedToRange, trackTrimmedToRange } from './trim.js';

import { defineHookScript, type Plugin } from '@cueline/core';
import { notesAsMarkers } from './notes-as-markers.js';
import { paintSchemas } from './paint.js';

export { frameToSvg, type SvgOptions } from './drawing/frame-to-svg.js';
export { reviewGroupFromTimeline, type ReviewReadOptions } from './from-timeline.js';
export { notesAsMarkers, type NotesAsMarkersOptions } from './notes-as-markers.js';
export { overlappingClips } from './overlapping-clips.js';
export * from './paint.js';
export type { Review, ReviewFrame, ReviewGroup, ReviewItem, ReviewMedia } from './review.js';
export { reviewGroupToTimeline } from './to-timeline.js';

const markerScript = defineHookScript({
  name: 'notes-as-markers',
  description: 'Turns review notes into markers on the clips that they are about',
  options: {
    keepTracks: { type: 'boolean', default: false, description: "Leave the reviews' tracks in the timeline" },
  },
  run: (timeline, { options, warn }) => notesAsMarkers(timeline, { ...options, warn }),
});

/** The Open Review Initiative's paint schemas, and the hook script `notes-as-markers`. */
const plugin: Plugin = { name: 'annotations', schemas: paintSchemas, hookScripts: [markerScript] };
export default plugin;

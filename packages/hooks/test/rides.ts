import webvtt from '@cueline/adapter-webvtt';
import { createTimelineIO, recordingTimeline } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import hooks from '@cueline/hooks';

export const START_MS = Date.UTC(2025, 5, 1, 8);
export const DEGREE_METRES = (6_371_008.8 * Math.PI) / 180;

/** A recording of `count` points. `point(index)` gives its metrics, and its `second` if that is not the index. */
export function ride(count, point) {
  const samples = Array.from({ length: count }, (_, index) => {
    const { second = index, ...metrics } = point(index);
    return Object.entries(metrics)
      .filter(([, value]) => value !== undefined)
      .map(([metric, value]) => ({ time: START_MS + second * 1000, metric, value }));
  });
  return recordingTimeline({ name: 'ride', samples: samples.flat() });
}

/** An `io` with one script attached for each set of options, and the list that gets its diagnostics. */
export function ioWith(script, ...optionSets) {
  const diagnostics = [];
  const io = createTimelineIO({
    plugins: [hooks, webvtt],
    files: nodeFiles,
    onDiagnostic: (one) => diagnostics.push(one),
  });
  for (const options of optionSets) io.hooks.attach(script, { options });
  return { io, diagnostics };
}

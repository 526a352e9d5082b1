import { SampleReference, type Timeline } from '../model/index.js';
import { unionOf } from './merge-series.js';
import type { SampleIndex } from './sample-index.js';

/** The media of every clip of a timeline that holds samples. To change a clip's samples, replace `samples`. */
export function sampleReferencesOf(timeline: Timeline): SampleReference[] {
  return timeline
    .findClips()
    .map((clip) => clip.mediaReference)
    .filter((reference) => reference instanceof SampleReference);
}

/** Every sample that a timeline holds, by wall clock, whether or not its clips show them. */
export function samplesOf(timeline: Timeline): SampleIndex {
  return unionOf(sampleReferencesOf(timeline).map((reference) => reference.samples));
}

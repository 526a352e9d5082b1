import { MarkerColor, type Marker, type Rational } from '@cueline/core';
import { nanosecondsOf } from '../nanoseconds.js';
import { formatStructure, type Value } from '../structure/format.js';
import { OURS } from '../vocabulary.js';

/** A marker and its position in seconds, in the media of a source or in a timeline. */
export interface Mark {
  readonly marker: Marker;
  readonly position: Rational;
}

/** Markers as a `GESMarkerList`, if there are any. */
export function markerList(marks: readonly Mark[]): Value | undefined {
  if (marks.length === 0) return undefined;
  const row = marks
    .toSorted((a, b) => a.position.compare(b.position))
    .flatMap(({ marker: { name, comment, kind, color, completed, markedRange }, position }) => [
      formatStructure('marker-times', { position: nanosecondsOf(position) }),
      formatStructure('metadatas', {
        comment: comment === '' ? name : `${name}\n${comment}`,
        [OURS.name]: name.includes('\n') ? name : undefined,
        [OURS.kind]: kind === 'marker' ? undefined : kind,
        [OURS.color]: color === MarkerColor.RED ? undefined : color,
        [OURS.completed]: completed || undefined,
        [OURS.durationNs]: nanosecondsOf(markedRange.duration.toRational()) || undefined,
      }),
    ]);
  return ['GESMarkerList', `"${row.join(' ').replace(/["\\]/g, '\\$&')}"`];
}

import {
  Marker,
  MarkerColor,
  quote,
  RationalTime,
  TimeRange,
  type Problem,
  type Timeline,
  type Track,
} from '@cueline/core';
import { readFields, REVIEW_FIELDS } from './fields.js';
import { frameOf } from './from-timeline.js';
import { TextAnnotation } from './paint.js';
import { notesOf, reviewTracksOf, type Note } from './review-tracks.js';

/** Options of {@link notesAsMarkers}. */
export interface NotesAsMarkersOptions {
  /** Leaves the reviews' tracks in the timeline, where their images cover the media. */
  readonly keepTracks?: boolean;
  /** Is told of notes that cannot be placed, and of a timeline with no review. */
  readonly warn?: (problem: Problem) => void;
}

/**
 * A copy of a timeline in which each note is a marker on the clip that it is about, and the reviews' tracks are
 * gone. A marker is named by its note's first line, else by the text drawn on the frame, else by its status.
 */
export function notesAsMarkers(original: Timeline, options: NotesAsMarkersOptions = {}): Timeline {
  const { keepTracks = false, warn = () => undefined } = options;
  const timeline = original.clone();
  const { media, reviews } = reviewTracksOf(timeline);
  if (!media || reviews.length === 0) {
    warn({
      code: 'REVIEW_NONE',
      message: 'The timeline has no track of review notes, so no markers were made.',
      remedy: 'Give an .otio file exported with ORIAnnotations.',
    });
    return timeline;
  }
  for (const review of reviews) {
    const { title = review.name, notes } = readFields(REVIEW_FIELDS, review);
    if (notes) timeline.tracks.markers.push(overallMarker(title, notes, media));
    for (const note of notesOf(review, media, warn)) note.media.markers.push(markerOf(note, title, warn));
  }
  if (!keepTracks) for (const review of reviews) timeline.tracks.remove(review);
  return timeline;
}

function overallMarker(title: string, notes: string, media: Track): Marker {
  const zero = new RationalTime(0, media.duration().exactRate);
  return new Marker({ name: title, comment: notes, markedRange: new TimeRange(zero, zero) });
}

function markerOf(note: Note, title: string, warn: (problem: Problem) => void): Marker {
  const { frame, duration = 1, note: text = '', status = '', image, commands = [] } = frameOf(note);
  const drawn = commands.flatMap((command) =>
    command instanceof TextAnnotation && typeof command.text === 'string' ? command.text : [],
  );
  const lines = [text, ...drawn].join('\n').trim().split(/\r?\n/);
  const name = lines[0] || status || `${title || 'Note'}: frame ${frame}`;
  const shown = note.media.trimmedRange();
  const rate = shown.duration.exactRate;
  // Review tools count frames from 1. A frame 0, from one that does not, can only be the first.
  const asked = new RationalTime(Math.max(0, frame - 1), rate);
  const isShown = shown.contains(asked);
  if (!isShown) {
    warn({
      code: 'REVIEW_FRAME_OUTSIDE',
      message: `The note ${quote(name)} is on frame ${frame}, which ${quote(note.media.name)} does not show, so its marker is at that clip's start.`,
    });
  }
  return new Marker({
    name,
    comment: [...lines.slice(1), status && status !== name ? `Status: ${status}` : ''].join('\n').trim(),
    color: colorOf(status),
    markedRange: new TimeRange(isShown ? asked : shown.startTime, new RationalTime(duration, rate)),
    metadata: { review: { title, frame, ...(status && { status }), ...(image && { image }) } },
  });
}

function colorOf(status: string): string {
  if (status === '') return MarkerColor.YELLOW;
  return /^(?:approved?|final|ok)$/i.test(status.trim()) ? MarkerColor.GREEN : MarkerColor.RED;
}

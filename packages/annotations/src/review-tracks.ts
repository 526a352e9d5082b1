import { quote, Track, type Clip, type Problem, type Timeline } from '@cueline/core';
import { MEDIA_NAME_KEY } from './fields.js';
import { overlappingClips } from './overlapping-clips.js';

/** A timeline's first track holds the media, and each later one that carries notes is a review. */
export function reviewTracksOf(timeline: Timeline): { media: Track | undefined; reviews: Track[] } {
  const [media, ...others] = timeline.tracks.children.filter((child) => child instanceof Track);
  return { media, reviews: others.filter(isReview) };
}

/** A note or a status alone could be an editor's, on footage, so then the track must have a review's title. */
function isReview(track: Track): boolean {
  const has = (...keys: string[]): boolean =>
    track.findClips().some(({ metadata }) => keys.some((key) => key in metadata));
  return (
    has(MEDIA_NAME_KEY, 'annotation_commands') ||
    ('title' in track.metadata && (!track.hasClips() || has('note', 'status')))
  );
}

/** A note and the clip of the media track that it is about. */
export interface Note {
  readonly clip: Clip;
  readonly media: Clip;
  /** In frames of the media, as `ReviewFrame` counts them. */
  readonly frame: number;
  readonly duration: number;
}

/**
 * The notes of a review's track. The name that a note gives goes before its place, because ORIAnnotations leaves
 * no gap for media without notes, which puts all later notes over the wrong clips.
 */
export function notesOf(review: Track, mediaTrack: Track, warn: (problem: Problem) => void): Note[] {
  const byName = new Map(
    mediaTrack
      .findClips()
      .reverse()
      .map((clip) => [clip.name, clip]),
  );
  return review.findClips().flatMap((clip) => {
    const name = clip.metadata[MEDIA_NAME_KEY];
    const below = overlappingClips(clip, mediaTrack);
    const named =
      typeof name === 'string' ? (below.find((one) => one.name === name) ?? byName.get(name)) : undefined;
    const media = named ?? below[0];
    if (media) return { clip, media, ...framesOf(clip, media, named !== undefined) };
    warn({
      code: 'REVIEW_NOTE_WITHOUT_MEDIA',
      message: `The note ${quote(clip.name)} lies over no clip of the media track and names none, so it was left out.`,
    });
    return [];
  });
}

/** A note that names its media has its frame number as its source range. Any other has only its place. */
function framesOf(clip: Clip, media: Clip, isNamed: boolean): { frame: number; duration: number } {
  const { startTime, duration } = clip.trimmedRange();
  const rate = media.trimmedRange().duration.exactRate;
  const frame =
    isNamed && clip.sourceRange
      ? startTime.valueRescaledTo(rate)
      : clip.transformedTime(startTime, media).valueRescaledTo(rate) + 1;
  return { frame, duration: duration.valueRescaledTo(rate) };
}

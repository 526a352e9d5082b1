import {
  notesAsMarkers,
  overlappingClips,
  reviewGroupFromTimeline,
  reviewGroupToTimeline,
  type ReviewFrame,
} from '@cueline/annotations';
import { Clip, Gap, placeMarkers, RationalTime, Stack, Timeline, TimeRange, Track } from '@cueline/core';
import { describe, expect, it } from 'vitest';
import { dailies, io } from './dailies.js';

const range = (start: number, duration: number): TimeRange =>
  new TimeRange(new RationalTime(start, 25), new RationalTime(duration, 25));
const clip = (name: string, start: number, duration: number, metadata = {}): Clip =>
  new Clip({ name, sourceRange: range(start, duration), metadata });
const gap = (frames: number): Gap => new Gap({ duration: new RationalTime(frames, 25) });
const timelineOf = (...tracks: Track['children'][]): Timeline =>
  new Timeline({ tracks: tracks.map((children) => new Track({ children })) });
const markersOf = (timeline: Timeline) =>
  placeMarkers(timeline).map(({ marker, videoRange }) => [
    videoRange.startTime.toSeconds(),
    marker.name,
    marker.comment,
    marker.color,
  ]);

describe('a review group', () => {
  it('goes through an .otio file unchanged', async () => {
    const text = await io.writeToString(reviewGroupToTimeline(dailies()), { adapter: 'otio' });
    expect(reviewGroupFromTimeline(await io.readFromString(text, { adapter: 'otio' }))).toEqual(dailies());
  });

  it('has each note over its frame, also after media without notes', () => {
    const [, review] = reviewGroupToTimeline(dailies()).videoTracks();
    expect(review?.findClips().map((note) => note.rangeInParent().startTime.toSeconds())).toEqual([0, 1, 7]);
    expect(review?.duration().toSeconds()).toBe(10);
  });

  it.each<[string, ReviewFrame[]]>([
    ['REVIEW_FRAME_OUTSIDE', [{ frame: 0 }]],
    ['REVIEW_FRAME_OUTSIDE', [{ frame: 10, duration: 2 }]],
    ['REVIEW_FRAMES_OVERLAP', [{ frame: 4 }, { frame: 2, duration: 3 }]],
  ])('is refused with %s', (code, frames) => {
    const media = { name: 'Hut', frameRate: 25, duration: 10 };
    const group = { media: [media], reviews: [{ title: '', items: [{ media, frames }] }] };
    expect(() => reviewGroupToTimeline(group)).toThrow(expect.objectContaining({ code }));
  });

  it("is refused if an item's media is not its own", () => {
    expect(() => reviewGroupToTimeline({ ...dailies(), media: [] })).toThrow(
      expect.objectContaining({ code: 'REVIEW_UNKNOWN_MEDIA' }),
    );
  });
});

describe('a note in a timeline', () => {
  const read = (...notes: (Clip | Gap)[]) =>
    reviewGroupFromTimeline(timelineOf([clip('A', 0, 50), clip('B', 10, 50)], notes)).reviews[0]?.items;

  it('belongs to the media that it names, wherever it lies', () => {
    expect(read(clip('', 20, 1, { annotated_clip_name: 'B' }))).toMatchObject([
      { media: { name: 'B' }, frames: [{ frame: 20 }] },
    ]);
  });

  it('otherwise belongs to the frame below it', () => {
    expect(read(gap(55), clip('', 0, 1, { annotation_commands: [] }))).toMatchObject([
      { media: { name: 'B' }, frames: [{ frame: 16 }] },
    ]);
  });

  it.each([
    ['REVIEW_NOTE_WITHOUT_MEDIA', () => read(gap(100), clip('', 1, 1, { annotated_clip_name: 'C' }))],
    ['REVIEW_BAD_FIELD', () => read(clip('', 1, 1, { annotated_clip_name: 'A', note: {} }))],
  ])('is refused with %s', (code, run) => {
    expect(run).toThrow(expect.objectContaining({ code }));
  });
});

describe('overlapping clips', () => {
  it('leave out those that only touch, or are trimmed away', () => {
    const nested = new Stack({
      children: [new Track({ children: [clip('hidden', 0, 5), clip('c', 0, 20)] })],
      sourceRange: range(5, 10),
    });
    const probe = clip('probe', 500, 20);
    const timeline = timelineOf(
      [clip('a', 0, 10), clip('b', 7, 10), nested, clip('d', 0, 10)],
      [gap(10), probe],
    );
    expect(overlappingClips(probe, timeline.tracks.children[0] as Track).map(({ name }) => name)).toEqual([
      'b',
      'c',
    ]);
  });
});

describe('notes as markers', () => {
  it('lie on their frames, in place of the reviews', () => {
    const original = reviewGroupToTimeline(dailies());
    const timeline = notesAsMarkers(original);
    expect(markersOf(timeline)).toEqual([
      [0, 'Client', 'Too long.', 'RED'],
      [0, 'approved', '', 'GREEN'],
      [1, 'Remove the pole', 'It is on the left.\nStatus: revise', 'RED'],
      [7, 'Sky', '', 'YELLOW'],
    ]);
    expect(timeline.tracks.children.map(({ name }) => name)).toEqual(['Media']);
    expect(original.isEquivalentTo(reviewGroupToTimeline(dailies()))).toBe(true);
  });

  it('warn of a frame that the clip does not show', () => {
    const codes: string[] = [];
    const timeline = timelineOf(
      [clip('A', 10, 5)],
      [clip('', 99, 1, { annotated_clip_name: 'A', note: 'Late' })],
    );
    expect(markersOf(notesAsMarkers(timeline, { warn: ({ code }) => codes.push(code) }))).toEqual([
      [0, 'Late', '', 'YELLOW'],
    ]);
    expect(codes).toEqual(['REVIEW_FRAME_OUTSIDE']);
  });

  it("leave an edit's own tracks alone", () => {
    const codes: string[] = [];
    const edit = timelineOf([clip('A', 0, 5)], [clip('B', 0, 5, { note: 'Take 2' })]);
    expect(notesAsMarkers(edit, { warn: ({ code }) => codes.push(code) }).isEquivalentTo(edit)).toBe(true);
    expect(codes).toEqual(['REVIEW_NONE']);
  });
});

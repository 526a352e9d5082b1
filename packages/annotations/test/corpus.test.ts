import { readFileSync } from 'node:fs';
import {
  frameToSvg,
  notesAsMarkers,
  PaintStart,
  reviewGroupFromTimeline,
  reviewGroupToTimeline,
} from '@cueline/annotations';
import { placeMarkers, type Timeline } from '@cueline/core';
import { describe, expect, it } from 'vitest';
import { hasShared, shared } from '#support/needs';
import { io } from './dailies.js';

describe.runIf(hasShared())("ORIAnnotations' own example", () => {
  const path = shared('corpus/annotations/annotationreview.otio');
  /** Without the empty `color` that later versions of OTIO add. */
  const parse = (text: string): unknown =>
    JSON.parse(text, (key, value: unknown) => (key === 'color' && value === null ? undefined : value));
  const json = async (timeline: Timeline) => parse(await io.writeToString(timeline, { adapter: 'otio' }));

  it('is written back whole', async () => {
    expect(await json(await io.readFromFile(path))).toEqual(parse(readFileSync(path, 'utf8')));
  });

  it('keeps every clip, in its place, through a review group', async () => {
    const timeline = await io.readFromFile(path);
    const back = reviewGroupToTimeline(reviewGroupFromTimeline(timeline));
    const clipsOf = (one: Timeline) => one.findClips().map((clip) => [clip.clone(), clip.rangeInParent()]);
    expect(clipsOf(back)).toEqual(clipsOf(timeline));
    expect(back.videoTracks().map((track) => [track.name, track.metadata, track.duration().value])).toEqual([
      ['Media', {}, 500],
      ['Review', { title: 'Review' }, 500],
    ]);
  });

  it('gives its frames, drawings and markers', async () => {
    const timeline = await io.readFromFile(path);
    const items = reviewGroupFromTimeline(timeline).reviews[0]?.items ?? [];
    expect(items.map(({ frames }) => frames.map(({ frame }) => frame))).toEqual([
      [1, 65, 158],
      [1, 15],
      [38],
    ]);
    const frames = items.flatMap((item) => item.frames);
    expect(
      frames.flatMap(({ commands }) => commands).filter((one) => one instanceof PaintStart),
    ).toHaveLength(17);
    expect(
      frames
        .map((frame) => frameToSvg(frame))
        .join('')
        .match(/<g stroke=/g),
    ).toHaveLength(17);
    const places = placeMarkers(notesAsMarkers(timeline)).map(({ videoRange }) => videoRange.startTime.value);
    expect(places).toEqual([0, 64, 157, 200, 214, 437]);
  });
});

import {
  Clip,
  GeneratorReference,
  LinearTimeWarp,
  Marker,
  Picture,
  placeMarkers,
  RationalTime,
  Stack,
  TimeRange,
  Track,
} from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { at, clip, edit, gap, range, track } from '../edits.js';

const cuts = (timeline, options) =>
  new Picture(timeline, options).segments.map(({ clip, videoRange, mediaStart }) => [
    clip.name,
    videoRange.startTime.toSeconds(),
    mediaStart.toSeconds(),
  ]);

describe('what takes over the picture', () => {
  const under = (above) => edit([clip('A', 10, 10)], [gap(2), above]);

  test('B-roll does, and the clip below goes on after it', () => {
    expect(cuts(under(clip('B', 50, 3)))).toEqual([
      ['A', 0, 10],
      ['B', 2, 50],
      ['A', 5, 15],
    ]);
  });

  test.each([
    ['a title', () => new Clip({ mediaReference: new GeneratorReference(), sourceRange: range(0, 3) })],
    ['a connected still', () => clip('B', 0, 3, { media: { still: true } })],
    ['a picture in picture', () => clip('B', 0, 3, { overlay: true })],
    ['a disabled clip', () => clip('B', 0, 3, { enabled: false })],
  ])('%s does not', (_, make) => {
    expect(cuts(under(make()))).toEqual([['A', 0, 10]]);
  });

  test('sound does not', () => {
    expect(
      cuts(edit([clip('A', 10, 10)], new Track({ kind: 'Audio', children: [clip('B', 0, 3)] }))),
    ).toEqual([['A', 0, 10]]);
  });

  test('nothing does when only the primary storyline is followed', () => {
    const below = new Track({ lane: -1, children: [clip('C', 0, 20)] });
    const primary = new Track({ lane: 0, children: [clip('A', 10, 10)] });
    expect(cuts(edit(below, primary, [clip('B', 0, 3)]), { picture: 'primary' })).toEqual([['A', 0, 10]]);
  });
});

test('media time counts from the first frame of the file, whatever its timecode', () => {
  const timeline = edit([clip('A', 3605, 2, { media: { availableRange: range(3600, 60) } })]);
  timeline.globalStartTime = new RationalTime(36_000, 1);
  expect(new Picture(timeline).at(1)).toMatchObject({ capturedAtMs: at(6) });
});

test('an hour of 29.97 conformed to 30 ends exactly 3.6 s further into the file', () => {
  const frames = (count) => new RationalTime(count, 30);
  const conformed = clip('A', 0, 0, {
    speed: 1001 / 1000,
    sourceRange: new TimeRange(frames(0), frames(108_001)),
  });
  expect(new Picture(edit([conformed])).at(frames(108_000)).capturedAtMs).toBe(at(3600) + 3600);
});

test('a wall-clock instant maps to every place that shows it', () => {
  const picture = new Picture(
    edit([
      clip('A', 10, 4),
      clip('B', 1, 4, { shot: 10, speed: 0.5 }),
      clip('A', 15, 4, { speed: -1 }),
      clip('A', 12, 2, { speed: 0 }),
    ]),
  );
  expect(picture.placesOf(at(12)).map(({ videoTime }) => videoTime.toSeconds())).toEqual([2, 6, 11, 12]);
  expect(picture.placesOf(new Date(at(500)))).toEqual([]);
});

describe('markers', () => {
  const marker = (name, start, kind = 'marker', duration = 0) =>
    new Marker({ name, kind, markedRange: range(start, duration) });
  const placed = (timeline) =>
    placeMarkers(timeline).map(({ marker, videoRange }) => [
      marker.name,
      videoRange.startTime.toSeconds(),
      videoRange.duration.toSeconds(),
    ]);

  test('those that are trimmed away are left out, and the end of a clip is outside it', () => {
    const markers = [marker('before', 9), marker('first', 10), marker('end', 14)];
    expect(placed(edit([gap(1), clip('A', 10, 4, { markers }), gap(5)]))).toEqual([['first', 1, 0]]);
  });

  test('those inside a retimed compound move with its content', () => {
    const compound = new Stack({
      children: [track(clip('A', 10, 20, { markers: [marker('inner', 18)] }))],
      sourceRange: range(2, 5),
      effects: [new LinearTimeWarp({ timeScalar: 2 })],
    });
    expect(placed(edit([gap(1), compound]))).toEqual([['inner', 1 + (8 - 2) / 2, 0]]);
  });

  test('a keyword is cut down to the part that is used', () => {
    expect(placed(edit([clip('A', 10, 4, { markers: [marker('sunny', 0, 'keyword', 12)] })]))).toEqual([
      ['sunny', 0, 2],
    ]);
  });
});

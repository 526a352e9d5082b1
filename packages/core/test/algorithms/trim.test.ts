import {
  dataSegments,
  LinearTimeWarp,
  Marker,
  Picture,
  placeMarkers,
  RationalTime,
  recordingTimeline,
  samplesOf,
  Timeline,
  timelineTrimmedToRange,
  TimeRange,
  Track,
  trackTrimmedToRange,
} from '@cueline/core';
import { expect, it } from 'vitest';
import { clip, codeOf, dissolve, inFrames, range, sketch, track } from '../model/build.js';

const edit = track(clip('a', 100, 10), dissolve(3, 3), clip('b', 200, 10), clip('c', 300, 10));

it.each([
  [0, 99, ['a 100+10', '3><3', 'b 200+10', 'c 300+10']],
  [5, 20, ['a 105+5', '3><3', 'b 200+10', 'c 300+5']],
  [9, 3, ['a 109+1', '1><2', 'b 200+2']],
  [10, 10, ['b 200+10']],
  [0, 10, ['a 100+10']],
  [40, 10, []],
])('keeps from frame %d for %d frames', (start, duration, expected) => {
  expect(trackTrimmedToRange(edit, range(start, duration)).children.map(sketch)).toEqual(expected);
});

it('cuts a retimed clip at the frame that it showed, and moves its markers along', () => {
  const markers = [new Marker({ markedRange: range(106, 0) })];
  const fast = clip('a', 100, 10, { markers, effects: [new LinearTimeWarp({ timeScalar: 3 })] });
  const trimmed = timelineTrimmedToRange(new Timeline({ tracks: [track(fast)] }), range(4, 4));
  expect(trimmed.findClips().map(sketch)).toEqual(['a 112+4']);
  expect(placeMarkers(trimmed).map(({ videoRange }) => inFrames(videoRange))).toEqual([[2, 0]]);
});

it('keeps the markers of a track that has no clips there', () => {
  const notes = new Track({
    markers: [3, 12, 25].map((frame) => new Marker({ markedRange: range(frame, 0) })),
  });
  const trimmed = timelineTrimmedToRange(new Timeline({ tracks: [edit.clone(), notes] }), range(10, 10));
  expect(placeMarkers(trimmed).map(({ videoRange }) => inFrames(videoRange))).toEqual([[2, 0]]);
});

it('does not let an inset become the picture when the track below it is cut away', () => {
  const timeline = new Timeline({
    tracks: [track(clip('a', 0, 5)), track(clip('inset', 0, 20, { overlay: true }))],
  });
  expect(new Picture(timelineTrimmedToRange(timeline, range(10, 5))).segments).toEqual([]);
});

it('keeps data and laps in step, and only the samples that are still needed', () => {
  const samples = Array.from({ length: 60 }, (_, second) => ({
    time: 1e12 + second * 1000,
    metric: 'power',
    value: second,
  }));
  const ride = recordingTimeline({
    samples,
    laps: [0, 12, 40].map((second) => ({ startMs: 1e12 + second * 1000 })),
  });
  const trimmed = timelineTrimmedToRange(ride, new TimeRange(new RationalTime(10), new RationalTime(5)));
  expect(dataSegments(trimmed).map(({ wallStartMs }) => wallStartMs.toNumber())).toEqual([1e12 + 10_000]);
  expect([...(samplesOf(trimmed).get('power')?.values ?? [])]).toEqual([9, 10, 11, 12, 13, 14, 15, 16]);
  expect(placeMarkers(trimmed).map(({ marker, videoRange }) => [marker.name, inFrames(videoRange)])).toEqual([
    ['Lap 1', [0, 48]],
    ['Lap 2', [48, 72]],
  ]);
  expect(samplesOf(ride).size).toBe(60);
});

it('refuses a range that ends before it starts', () => {
  expect(codeOf(() => trackTrimmedToRange(edit, range(5, -1)))).toBe('INVALID_TIME_RANGE');
});

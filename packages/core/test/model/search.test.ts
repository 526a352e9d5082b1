import { Clip, SerializableCollection, Stack, Timeline, Track } from '@cueline/core';
import { expect, it } from 'vitest';
import { clip, codeOf, frames, range, track } from './build.js';

const nested = new Stack({
  name: 'nest',
  sourceRange: range(5, 10),
  children: [track(clip('x', 0, 5), clip('y', 0, 10), clip('z', 0, 5))],
});
const video = track(clip('a', 0, 10), nested, clip('b', 0, 10));
const timeline = new Timeline({ tracks: [video, new Track({ kind: 'Audio', children: [clip('m', 0, 5)] })] });
const names = (found: { name: string }[]) => found.map(({ name }) => name).join(' ');

it('finds the child at a time, deep or shallow', () => {
  expect([-1, 0, 10, 19, 20, 30].map((at) => video.childAtTime(frames(at))?.name)).toEqual([
    undefined,
    'a',
    'y',
    'y',
    'b',
    undefined,
  ]);
  expect(video.childAtTime(frames(10), { shallowSearch: true })).toBe(nested);
});

it('finds the children in a half-open range', () => {
  expect(names(video.childrenInRange(range(9, 11)))).toBe('a nest');
  expect(names(video.childrenInRange(range(10, 0)))).toBe('nest');
});

it('finds clips at every depth, and in a range only those that a trim leaves', () => {
  expect(names(timeline.findClips())).toBe('a x y z b m');
  expect(names(timeline.findClips({ searchRange: range(8, 20) }))).toBe('a y b');
  expect(names(video.findClips({ shallowSearch: true }))).toBe('a b');
});

it('finds children by type, and tracks by kind', () => {
  expect(timeline.findChildren({ descendedFromType: Stack })).toEqual([nested]);
  expect([timeline.videoTracks().length, timeline.audioTracks().length]).toEqual([1, 1]);
});

it('searches collections within collections', () => {
  const bin = new SerializableCollection({
    children: [clip('c', 0, 1), new SerializableCollection({ children: [timeline] })],
  });
  expect(names(bin.findClips())).toBe('c a x y z b m');
});

it('raises a failure inside a search', () => {
  const broken = new Timeline({
    tracks: [track(new Stack({ sourceRange: range(0, 5), children: [new Clip()] }))],
  });
  expect(codeOf(() => broken.findClips({ searchRange: range(0, 1) }))).toBe('CANNOT_COMPUTE_AVAILABLE_RANGE');
});

it("takes the arguments of a search in OpenTimelineIO's order too", () => {
  expect(names(video.findClips(range(9, 2)))).toBe('a y');
  expect(names(video.findClips(undefined, true))).toBe('a b');
  expect(names(timeline.findClips(range(25, 1)))).toBe('b');
  expect(names(timeline.findChildren(Stack))).toBe('nest');
  expect(names(video.findChildren(Clip, range(9, 2), true))).toBe('a');
  expect(names(new SerializableCollection({ children: [timeline] }).findClips(range(25, 1)))).toBe('b');
  expect(video.childAtTime(frames(10), true)).toBe(nested);
});

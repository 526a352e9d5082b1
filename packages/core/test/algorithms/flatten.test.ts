import { readFileSync } from 'node:fs';
import {
  FreezeFrame,
  flattenStack,
  flattenTimeline,
  GeneratorReference,
  LinearTimeWarp,
  Marker,
  parseOtio,
  Stack,
  Timeline,
  Track,
  type Problem,
} from '@cueline/core';
import { hasShared, shared } from '#support/needs';
import { describe, expect, it } from 'vitest';
import { clip, dissolve, gap, inFrames, range, sketch, track } from '../model/build.js';

const flat = (...tracks: Track[]) => flattenStack(tracks).children.map(sketch);
const cover = () => track(gap(10), clip('top', 0, 10));

it('cuts a clip where another covers it', () => {
  expect(flat(track(clip('a', 100, 30)), cover())).toEqual(['a 100+10', 'top 0+10', 'a 120+10']);
});

it.each([
  ['double speed', new LinearTimeWarp({ timeScalar: 2 }), 140],
  ['reverse', new LinearTimeWarp({ timeScalar: -1 }), 80],
  ['a freeze', new FreezeFrame(), 100],
])('resumes a clip in %s at the right frame', (_, effect, frame) => {
  expect(flat(track(clip('a', 100, 30, { effects: [effect] })), cover()).at(-1)).toBe(`a ${frame}+10`);
});

it('sees through short tracks, disabled clips and holes in nested stacks', () => {
  const nested = new Stack({ name: 'nest', children: [track(clip('x', 0, 2), gap(3), clip('y', 0, 2))] });
  expect(flat(track(clip('a', 0, 20)), track(clip('off', 0, 5, { enabled: false }), nested))).toEqual([
    'a 0+5',
    'nest 0+2',
    'a 7+3',
    'nest 5+2',
    'a 12+8',
  ]);
});

it('keeps a transition whose cut is seen, and no longer than its neighbours', () => {
  const lower = () => track(clip('a', 0, 22), dissolve(4, 4), clip('b', 50, 10));
  expect(flat(lower(), cover())).toEqual(['a 0+10', 'top 0+10', 'a 20+2', '2><4', 'b 50+10']);
  expect(flat(lower(), track(gap(20), clip('top', 0, 4)))).toEqual(['a 0+20', 'top 0+4', 'b 52+8']);
});

it('keeps a title only where there is no picture, and says so', () => {
  const problems: Problem[] = [];
  const title = clip('title', 0, 15, { mediaReference: new GeneratorReference() });
  const result = flattenStack([track(gap(5), clip('a', 0, 20)), track(title)], {
    warn: (one) => problems.push(one),
  });
  expect(result.children.map(sketch)).toEqual(['title 0+5', 'a 0+20']);
  expect(problems).toMatchObject([
    { code: 'FLATTEN_OVERLAYS_DROPPED', message: expect.stringContaining('"title"') as string },
  ]);
});

it('flattens audio tracks too', () => {
  const tracks = [track(clip('a', 0, 30)), cover()].map((one) => Object.assign(one, { kind: 'Audio' }));
  expect([flattenStack(tracks).kind, ...flat(...tracks)]).toEqual(['Audio', 'a 0+10', 'top 0+10', 'a 20+10']);
});

it("keeps a timeline's other tracks, and moves covered markers to the track", () => {
  const markers = [105, 115].map((frame) => new Marker({ name: `m${frame}`, markedRange: range(frame, 0) }));
  const sound = new Track({ name: 'A1', kind: 'Audio', children: [clip('s', 0, 30)] });
  const lower = new Track({ name: 'V1', children: [clip('a', 100, 30, { markers })] });
  const { name, tracks } = flattenTimeline(new Timeline({ name: 'Film', tracks: [lower, sound, cover()] }));
  const [video, audio] = tracks.children as [Track, Track];
  expect([name, tracks.children.length, video.name, audio.isEquivalentTo(sound)]).toEqual([
    'Film',
    2,
    'V1',
    true,
  ]);
  expect(video.markers.map((one) => [one.name, inFrames(one.markedRange)])).toEqual([['m115', [15, 0]]]);
  expect(video.findClips().map((one) => one.markers.length)).toEqual([1, 0, 0]);
});

describe.runIf(hasShared())('on real files', () => {
  const read = (name: string) => parseOtio(readFileSync(shared('corpus/otio', name), 'utf8')) as Timeline;

  it("gives the reference library's own flattened edit", () => {
    const [expected] = read('preflattened.otio').videoTracks();
    expect(flattenStack(read('multitrack.otio').tracks).children.map(sketch)).toEqual(
      expected?.children.map(sketch),
    );
  });
});

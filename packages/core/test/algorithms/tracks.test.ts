import {
  GeneratorReference,
  LinearTimeWarp,
  selectTracks,
  Stack,
  Timeline,
  topClipAtTime,
  Track,
  trackWithExpandedTransitions,
} from '@cueline/core';
import { describe, expect, it } from 'vitest';
import { clip, codeOf, dissolve, frames, gap, problemOf, sketch, track } from '../model/build.js';

describe('expanding transitions', () => {
  const expanded = (some: Track) =>
    trackWithExpandedTransitions(some).map((one) => (Array.isArray(one) ? one.map(sketch) : sketch(one)));

  it('gives the overlapping pieces, at the speed of each clip', () => {
    const fast = clip('b', 200, 10, { effects: [new LinearTimeWarp({ timeScalar: 2 })] });
    expect(expanded(track(clip('a', 100, 10), dissolve(2, 3), fast))).toEqual([
      'a 100+8',
      ['a_transition_pre 108+5', '2><3', 'b_transition_post 196+5'],
      'b 206+7',
    ]);
  });

  it('fades from a gap at the start of a track', () => {
    expect(expanded(track(dissolve(0, 3), clip('a', 0, 9)))).toEqual([
      ['gap 3', '0><3', 'a_transition_post 0+3'],
      'a 3+6',
    ]);
  });

  it('refuses two in a row', () => {
    expect(codeOf(() => expanded(track(gap(9), dissolve(1, 1), dissolve(1, 1), gap(9))))).toBe(
      'TRANSITION_FOLLOWING_A_TRANSITION',
    );
  });
});

it('finds the top clip, which may be a title but not sound', () => {
  const title = clip('title', 0, 5, { mediaReference: new GeneratorReference() });
  const stack = new Stack({
    children: [
      track(clip('a', 0, 20)),
      track(gap(5), title),
      new Track({ kind: 'Audio', children: [clip('s', 0, 30)] }),
    ],
  });
  expect([0, 5, 10, 20].map((frame) => topClipAtTime(stack, frames(frame))?.name)).toEqual([
    'a',
    'title',
    'a',
    undefined,
  ]);
});

describe('selecting tracks', () => {
  const kinds = { Video: 'Video', V2: 'Video', Music: 'Audio', '1': 'Data' };
  const tracks = (['Video', 'V2', 'Music', '1'] as const).map(
    (name) => new Track({ name, kind: kinds[name] }),
  );
  const timeline = new Timeline({ tracks });

  it.each([
    [['Music', 'V2'], 'V2 Music'],
    [['Video'], 'Video V2'],
    [['AUDIO', 'music'], 'Music'],
    [['2'], 'V2'],
    [['1'], '1'],
  ])('takes %j', (selectors, names) => {
    expect(
      selectTracks(timeline, selectors)
        .tracks.children.map(({ name }) => name)
        .join(' '),
    ).toBe(names);
  });

  it.each(['V3', '5', '0', '', 'Text'])('lists the tracks when %j matches none', (selector) => {
    const { code, message } = problemOf(() => selectTracks(timeline, ['V2', selector]));
    expect(code).toBe('TRACK_NOT_FOUND');
    expect(message).toContain('2 "V2" (Video), 3 "Music" (Audio)');
  });
});

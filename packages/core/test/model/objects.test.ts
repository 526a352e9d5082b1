import {
  Box2d,
  Clip,
  Color,
  ExternalReference,
  FreezeFrame,
  Gap,
  ImageSequenceReference,
  LinearTimeWarp,
  Rational,
  RationalTime,
  TimeMap,
  TimeRange,
  timeWarpOf,
  V2d,
} from '@cueline/core';
import { describe, expect, it } from 'vitest';
import { clip, codeOf, frames, gap, inFrames, range, track } from './build.js';

describe('clones', () => {
  it('share nothing that can change, and have no parent', () => {
    const inner = track(clip('a', 0, 5, { metadata: { tags: ['x'] } }), gap(1));
    track(inner).duration();
    const copy = inner.clone();
    expect([copy.isEquivalentTo(inner), copy.parent, copy.children[0]?.parent]).toEqual([
      true,
      undefined,
      copy,
    ]);
    const [first] = copy.findClips() as [Clip];
    (first.metadata.tags as string[]).push('y');
    first.sourceRange = range(0, 9);
    expect([inner.duration().value, copy.duration().value, inner.children[0]?.metadata]).toEqual([
      6,
      10,
      { tags: ['x'] },
    ]);
    expect(copy.isEquivalentTo(inner)).toBe(false);
  });

  it('are equivalent by type and by instants', () => {
    const sourceRange = new TimeRange(undefined, new RationalTime(2, 48));
    expect(gap(1).isEquivalentTo(new Gap({ sourceRange }))).toBe(true);
    expect(
      new LinearTimeWarp({ effectName: 'FreezeFrame', timeScalar: 0 }).isEquivalentTo(new FreezeFrame()),
    ).toBe(false);
  });

  it('refuse metadata that holds its owner', () => {
    const owner = gap(1);
    owner.metadata.self = owner;
    expect(codeOf(() => owner.clone())).toBe('OBJECT_CYCLE');
  });
});

it('switches a clip between its media references', () => {
  const mediaReferences = {
    full: new ExternalReference({ availableRange: range(0, 10) }),
    proxy: new ExternalReference({ availableRange: range(0, 7) }),
  };
  const one = new Clip({ mediaReferences, activeMediaReferenceKey: 'full' });
  const parent = track(one);
  expect(parent.duration().value).toBe(10);
  one.activeMediaReferenceKey = 'proxy';
  expect(inFrames(parent.availableRange())).toEqual([0, 7]);
  expect(codeOf(() => (one.activeMediaReferenceKey = 'toString'))).toBe(
    'MEDIA_REFERENCES_DO_NOT_CONTAIN_ACTIVE_KEY',
  );
});

describe('an image sequence', () => {
  const sequence = new ImageSequenceReference({
    targetUrlBase: 'file:///shot',
    namePrefix: 'a.',
    nameSuffix: '.exr',
    startFrame: -2,
    frameStep: 2,
    frameZeroPadding: 4,
    rate: 24,
    availableRange: range(100, 6),
  });

  it('has a URL and a time for each image', () => {
    expect([sequence.numberOfImagesInSequence(), sequence.endFrame()]).toEqual([3, 3]);
    expect([0, 1, 2].map((image) => sequence.targetUrlForImageNumber(image))).toEqual(
      ['-0002', '0000', '0002'].map((frame) => `file:///shot/a.${frame}.exr`),
    );
    expect(sequence.presentationTimeForImageNumber(2).value).toBe(104);
    expect(sequence.abstractTargetUrl('%04d')).toBe('file:///shot/a.%04d.exr');
  });

  it('has frame numbers only within its range', () => {
    expect(sequence.frameRangeForTimeRange(range(101, 3))).toEqual([-1, 1]);
    expect(codeOf(() => sequence.frameForTime(frames(106)))).toBe('INVALID_TIME_RANGE');
    expect(codeOf(() => sequence.targetUrlForImageNumber(3))).toBe('ILLEGAL_INDEX');
  });
});

describe('time effects', () => {
  const point = (time: number, value: number) => ({
    time: new RationalTime(time),
    value: new RationalTime(value),
  });

  it('apply in order, in linear pieces', () => {
    const effects = [
      new LinearTimeWarp({ timeScalar: 2 }),
      new FreezeFrame({ enabled: false }),
      new TimeMap({ points: [point(0, 0), point(2, 6), point(4, 6), point(6, 5)] }),
    ];
    const pieces = timeWarpOf(clip('a', 0, 96, { effects })).pieces(Rational.ZERO, Rational.from(4));
    expect(pieces.map(({ from, to, value, speed }) => [from, to, value, speed].join(' '))).toEqual([
      '0 1 0 6',
      '1 2 6 0',
      '2 4 6 -1',
    ]);
  });

  it('refuse a map whose times do not rise', () => {
    expect(codeOf(() => new TimeMap({ points: [point(1, 0), point(1, 2)] }))).toBe('INVALID_TIME_MAP');
  });
});

describe('colours and boxes', () => {
  it.each(['f00', '#F00F', '0xff0000', '#ff0000ff'])('reads %s as red', (text) => {
    expect(Color.fromHex(text).equals(Color.RED)).toBe(true);
  });

  it('converts between the forms of a colour', () => {
    const color = Color.fromIntList([0x12, 0x34, 0x56, 0x78]);
    expect([color.toHex(), color.toAgbrInteger()]).toEqual(['#12345678', 0x78563412]);
    expect(Color.fromAgbrInt(0x78563412)).toEqual(color);
    expect(Color.ORANGE.toRgbaIntList(10)).toEqual([1023, 512, 0, 1023]);
    expect([() => Color.fromHex('#12345'), () => Color.fromFloatList([1])].map(codeOf)).toEqual([
      'INVALID_COLOR',
      'INVALID_COLOR',
    ]);
  });

  it('joins the image bounds of all clips', () => {
    const boxed = (min: V2d, max: V2d) =>
      new Clip({ mediaReference: new ExternalReference({ availableImageBounds: new Box2d(min, max) }) });
    const bounds = track(
      boxed(new V2d(0, 0), new V2d(2, 2)),
      gap(1),
      boxed(new V2d(-2, 1), new V2d(1, 4)),
    ).availableImageBounds();
    expect(bounds).toEqual(new Box2d(new V2d(-2, 0), new V2d(2, 4)));
    expect([bounds?.center(), bounds?.intersects(new V2d(2, 4)), bounds?.intersects(new V2d(3, 0))]).toEqual([
      new V2d(0, 2),
      true,
      false,
    ]);
  });
});

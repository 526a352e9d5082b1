import {
  Clip,
  filteredComposition,
  filteredWithSequenceContext,
  Gap,
  Marker,
  SerializableCollection,
  Stack,
  Timeline,
  Track,
  Transition,
} from '@cueline/core';
import { expect, it } from 'vitest';
import { clip, codeOf, dissolve, gap, sketch, track } from '../model/build.js';

const nested = new Track({ name: 'nest', children: [clip('x', 0, 2), clip('y', 0, 3)] });
const edit = track(clip('a', 0, 9), dissolve(1, 1), clip('b', 0, 9), gap(4), nested);
const sketchOf = (result: unknown) => (result as Track).children.map(sketch).join(', ');

it('copies what the filter keeps, and leaves the original alone', () => {
  const timeline = new Timeline({ tracks: [edit.clone()] });
  expect(filteredComposition(timeline, (object) => object)?.isEquivalentTo(timeline)).toBe(true);
  const renamed = filteredComposition(timeline, (object) =>
    Object.assign(object, { name: 'new' }),
  ) as Timeline;
  expect([renamed, timeline].map((one) => one.findClips().at(-1)?.name)).toEqual(['new', 'y']);
});

it('prunes by answer and by type, and never looks inside what is pruned', () => {
  const seen: string[] = [];
  const result = filteredComposition(
    edit,
    (object) => {
      const { name } = object as Clip;
      seen.push(name);
      return name === 'nest' ? null : object;
    },
    { typesToPrune: [Transition, Gap] },
  );
  expect([sketchOf(result), seen]).toEqual(['a 0+9, b 0+9', ['', 'a', 'b', 'nest']]);
  expect(filteredComposition(edit, () => undefined)).toBeUndefined();
});

it('puts several objects in the place of one', () => {
  const result = filteredComposition(edit, (object) => {
    if (object instanceof Track && object.parent) return object.children;
    return object instanceof Gap ? [object, object] : object;
  });
  expect(sketchOf(result)).toBe('a 0+9, 1><1, b 0+9, gap 4, gap 4, x 0+2, y 0+3');
});

it('gives the neighbours from before any change', () => {
  const result = filteredWithSequenceContext(edit, (previous, object, next) =>
    [previous, object, next].some((one) => one instanceof Transition) ? null : object,
  );
  expect(sketchOf(result)).toBe('gap 4, nest 0+5');
});

it('goes through collections, and leaves a timeline a stack', () => {
  const bin = new SerializableCollection({ children: [new Timeline({ tracks: [edit.clone()] })] });
  const result = filteredComposition(bin, (object) => object, {
    typesToPrune: [Stack],
  }) as SerializableCollection;
  expect((result.children[0] as Timeline).tracks.children).toEqual([]);
});

it('refuses what cannot be a child', () => {
  expect(
    codeOf(() => filteredComposition(edit, (object) => (object instanceof Clip ? new Marker() : object))),
  ).toBe('TYPE_MISMATCH');
});

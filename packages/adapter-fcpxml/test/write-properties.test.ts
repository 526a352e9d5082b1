import {
  Clip,
  ExternalReference,
  Gap,
  LinearTimeWarp,
  Marker,
  RationalTime,
  Stack,
  Timeline,
  TimeMap,
  TimeRange,
  Track,
  type Item,
  type ItemOptions,
} from '@cueline/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { marks, read, setUp, shots } from './fixtures.js';

const frames = (count: number): RationalTime => new RationalTime(count, 24);
const between = (min: number, max: number) => fc.integer({ min, max });

const effects = fc.oneof(
  fc.constant(() => []),
  fc.constantFrom(2, 0.5, -1, 0, 1.001).map((timeScalar) => () => [new LinearTimeWarp({ timeScalar })]),
  fc.array(between(-20, 20), { minLength: 2, maxLength: 4 }).map((values) => () => [
    new TimeMap({
      points: values.map((value, index) => ({ time: frames(index * 5), value: frames(value) })),
    }),
  ]),
);

/** Items have one parent each, so what is generated is a way to make them. */
const options = fc
  .tuple(between(0, 30), between(1, 30), effects, fc.option(between(0, 40)), between(0, 7))
  .map(([start, length, makeEffects, marked, luck]) => (): ItemOptions => ({
    sourceRange: new TimeRange(frames(start), frames(length)),
    effects: makeEffects(),
    markers:
      marked === null ? [] : [new Marker({ name: `M${marked}`, markedRange: new TimeRange(frames(marked)) })],
    enabled: luck !== 0,
    overlay: luck === 1,
  }));

const { tracks } = fc.letrec<{ item: () => Item; tracks: () => Track[] }>((tie) => ({
  item: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(fc.constantFrom('A', 'B'), options).map(
      ([name, make]) =>
        () =>
          new Clip({
            ...make(),
            mediaReference: new ExternalReference({ name, targetUrl: `file:///${name}.mov` }),
          }),
    ),
    between(1, 20).map((length) => () => new Gap({ duration: frames(length) })),
    fc.tuple(tie('tracks'), options).map(
      ([children, make]) =>
        () =>
          new Stack({ ...make(), children: children() }),
    ),
  ),
  tracks: fc
    .array(fc.array(tie('item'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
    .map(
      (rows) => () => rows.map((items, lane) => new Track({ lane, children: items.map((make) => make()) })),
    ),
}));

test('any nested and retimed timeline comes back with the same pictures and markers', async () => {
  await fc.assert(
    fc.asyncProperty(tracks, async (make) => {
      const timeline = new Timeline({ tracks: make(), globalStartTime: frames(86400) });
      const { timeline: back } = await read(await setUp().io.writeToString(timeline, { adapter: 'fcpxml' }));
      expect(shots(back)).toEqual(shots(timeline));
      expect(marks(back).sort()).toEqual(marks(timeline).sort());
    }),
  );
});

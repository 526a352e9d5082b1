import {
  Clip,
  Effect,
  ExternalReference,
  GeneratorReference,
  LinearTimeWarp,
  Marker,
  placeClips,
  placeMarkers,
  RationalTime,
  SerializableCollection,
  Stack,
  TimeRange,
  Timeline,
  Track,
  Transition,
} from '@cueline/core';
import { childElement, childElements, parseXml, textOf } from '@cueline/xml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edits, framesShown, pictureTable } from '#support/edits';
import { DESCENT, setUp } from './documents.js';

const { io, read, write } = setUp();
const frames = (count, rate = 25) => new RationalTime(count, rate);
const range = (start, length, rate) => new TimeRange(frames(start, rate), frames(length, rate));
const clip = (name, start, length, more = {}) =>
  new Clip({ name, sourceRange: range(start, length), ...more });
const timelineOf = (...children) => new Timeline({ tracks: [new Track({ children })] });
const all = (node, name) =>
  childElements(node).flatMap((child) => (child.name === name ? child : all(child, name)));
const table = (text, name, ...fields) =>
  all(parseXml(text), name).map((node) => fields.map((field) => textOf(childElement(node, field))));

describe('subtitles', () => {
  const TALK =
    '1\n00:00:01,000 --> 00:00:02,500\n<i>Tom</i> & Jerry\nagain\n\n2\n00:10:00,020 --> 00:10:01,000\n1 < 2\n';

  test.each([
    [{}, ['30', 'FALSE'], ['30', '75'], ['18001', '18030']],
    [{ rate: '23.976' }, ['24', 'TRUE'], ['24', '60'], ['14386', '14410']],
  ])('become sequence markers with the options %j', async (options, rate, first, second) => {
    const { io, write, problems } = setUp();
    const text = await write(await io.readFromString(TALK, { adapter: 'srt' }), options);
    expect(table(text, 'rate', 'timebase', 'ntsc')[0]).toEqual(rate);
    expect(childElements(childElement(parseXml(text), 'sequence'), 'marker')).toHaveLength(2);
    expect(table(text, 'marker', 'name', 'comment', 'in', 'out')).toEqual([
      ['Tom & Jerry again', 'Tom & Jerry\nagain', ...first],
      ['1 < 2', '1 < 2', ...second],
    ]);
    expect(placeMarkers(await read(text))).toHaveLength(2);
    expect(problems).toEqual([]);
  });
});

test('clips beside a transition have -1 for that end, and their handles in their in and out', async () => {
  const text = await write(
    timelineOf(
      clip('A', 0, 50),
      new Transition({ inOffset: frames(5), outOffset: frames(10) }),
      clip('B', 100, 50),
    ),
  );
  expect(table(text, 'clipitem', 'start', 'end', 'in', 'out')).toEqual([
    ['0', '-1', '0', '60'],
    ['-1', '100', '95', '150'],
  ]);
  expect(table(text, 'transitionitem', 'start', 'end', 'cutPointTicks')).toEqual([
    ['45', '60', '50803200000'],
  ]);
});

test('a file is spelled out once, with a URL, and in points count from its first frame at the rate of the sequence', async () => {
  const mediaReference = new ExternalReference({
    name: 'a',
    targetUrl: 'D:\\day 1\\a#.mov',
    availableRange: range(180_000, 1000, 50),
  });
  const sourceRange = new TimeRange(frames(180_101, 50), frames(25));
  const text = await write(
    timelineOf(new Clip({ mediaReference, sourceRange }), new Clip({ mediaReference, sourceRange })),
  );
  expect(table(text, 'file', 'pathurl', 'duration')).toEqual([
    ['file://localhost/D%3A/day%201/a%23.mov', '1000'],
    [undefined, undefined],
  ]);
  expect(table(text, 'clipitem', 'in', 'pproTicksIn')[0]).toEqual(['51', String(254_016_000 * 2020)]);
});

test.each([
  [
    2,
    ['100', '150'],
    [
      [0, 0],
      [100, 200],
      [150, 300],
      [500, 1000],
    ],
  ],
  [
    -1,
    ['800', '850'],
    [
      [0, 1000],
      [800, 200],
      [850, 150],
      [1000, 0],
    ],
  ],
])('at speed %d, in and out count frames of the retimed media', async (timeScalar, points, keys) => {
  const mediaReference = new ExternalReference({ targetUrl: 'a.mov', availableRange: range(0, 1000) });
  const text = await write(
    timelineOf(clip('A', 200, 50, { mediaReference, effects: [new LinearTimeWarp({ timeScalar })] })),
  );
  expect(table(text, 'clipitem', 'in', 'out')).toEqual([points]);
  expect(table(text, 'keyframe', 'when', 'value').map((key) => key.map(Number))).toEqual(keys);
});

test('rounding to frames does not add up', async () => {
  const clips = Array.from({ length: 100 }, () => new Clip({ sourceRange: range(0, 1010, 1000) }));
  expect(table(await write(timelineOf(...clips), { rate: 25 }), 'clipitem', 'end').at(-1)).toEqual(['2525']);
});

test.each([
  [10, [['A', 0, 1, 0.4, 1]]],
  [-10, [['A', 0.4, 1, 0, 1]]],
])('a track trimmed to start at frame %d is cut to that', async (start, rows) => {
  const timeline = new Timeline({
    tracks: [new Track({ children: [clip('A', 0, 50)], sourceRange: range(start, 25) })],
  });
  expect(pictureTable(await read(await write(timeline)))).toEqual(rows);
});

test('the sound of a compound clip gets a clip item of its own', async () => {
  const children = ['Video', 'Audio'].map((kind) => new Track({ kind, children: [clip(kind, 0, 50)] }));
  const timeline = await read(
    await write(timelineOf(clip('A', 0, 25), new Stack({ children, sourceRange: range(10, 25) }))),
  );
  expect(
    placeClips(timeline, 'Audio').map(({ clip, videoRange }) => [
      clip.name,
      videoRange.startTime.toSeconds(),
    ]),
  ).toEqual([['Audio', 1]]);
});

test('markup and line breaks stay text', async () => {
  const name = '</name><start>9</start>\n]]> & "x"';
  const timeline = await read(
    await write(
      timelineOf(clip(name, 0, 25, { markers: [new Marker({ name, comment: name, color: 'CYAN' })] })),
    ),
  );
  expect(timeline.findClips()).toMatchObject([{ name, markers: [{ name, comment: name, color: 'CYAN' }] }]);
});

test('its own filters are written back, and all else is reported', async () => {
  const { read, write, problems } = setUp();
  const timeline = await read(DESCENT);
  expect(await write(timeline)).toMatch(/scale<\/parameterid>\s*<value>30</);
  expect(problems).toEqual([]);
  const title = clip('Title', 0, 25, { mediaReference: new GeneratorReference({ generatorKind: 'title' }) });
  await write(timelineOf(clip('A', 0, 25, { effects: [new Effect()], overlay: true }), title));
  expect(problems).toMatchObject([
    { code: 'FCP7_NOT_KEPT', message: expect.stringMatching(/effects \(1\).*overlays.*titles/) },
  ]);
});

test('several timelines become a bin', async () => {
  const children = ['One', 'Two'].map((name) => new Timeline({ name }));
  const text = await write(new SerializableCollection({ children }));
  expect((await io.open({ text })).content.children.map(({ name }) => name)).toEqual(['One', 'Two']);
});

test('a rate that the format cannot state is refused', async () => {
  await expect(write(timelineOf(), { rate: 12.5 })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

test.each([25, 30000 / 1001])('any edit at %d shows the same frames after a round trip', async (rate) => {
  const rounded = (timeline) =>
    framesShown(timeline, rate).map((shown) => shown && [shown[0], shown[1].toFixed(4)]);
  await fc.assert(
    fc.asyncProperty(edits(rate), async (timeline) => {
      expect(rounded(await read(await write(timeline)))).toEqual(rounded(timeline));
    }),
  );
});

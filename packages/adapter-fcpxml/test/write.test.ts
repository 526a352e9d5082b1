import { readFileSync } from 'node:fs';
import {
  Clip,
  Effect,
  ExternalReference,
  FreezeFrame,
  Gap,
  GeneratorReference,
  LinearTimeWarp,
  Marker,
  RationalTime,
  Stack,
  subtitleTimeline,
  Timeline,
  TimeRange,
  Track,
  Transition,
  type ClipOptions,
  type OptionValues,
} from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { hasPrograms, hasShared } from '#support/needs';
import { scratch } from '#support/scratch';
import { dtdFaults } from './dtd.js';
import { EVERYTHING, marks, project, read, setUp, shots } from './fixtures.js';

const time = (seconds: number): RationalTime => new RationalTime(seconds * 25, 25);
const range = (start: number, duration: number): TimeRange => new TimeRange(time(start), time(duration));
const clip = (name: string, start: number, duration: number, options: ClipOptions = {}): Clip =>
  new Clip({
    name,
    sourceRange: range(start, duration),
    mediaReference: new ExternalReference({
      name,
      targetUrl: `/my footage/${name}.mov`,
      availableRange: range(0, 100),
    }),
    ...options,
  });

async function write(timeline: Timeline, options: OptionValues = {}) {
  const { io, diagnostics } = setUp();
  const text = await io.writeToString(timeline, { adapter: 'fcpxml', options });
  expect((await io.validate({ text })).findings).toEqual([]);
  return { text, back: (await read(text)).timeline, warnings: diagnostics.map(({ message }) => message) };
}

/** As another editor's adapter would give it. */
function foreign(): Timeline {
  const nested = new Stack({
    sourceRange: range(-1, 3),
    children: [new Track({ children: [clip('C', 30, 5)] })],
  });
  const dissolve = new Transition({ inOffset: time(0.4), outOffset: time(0.6) });
  const bars = clip('Bars', 0, 1, { mediaReference: new GeneratorReference({ generatorKind: 'SMPTEBars' }) });
  const backward = clip('B', 50, 2, { effects: [new LinearTimeWarp({ timeScalar: -2 })] });
  const held = clip('A', 9, 1, { effects: [new FreezeFrame(), new Effect({ effectName: 'Blur' })] });
  const timeline = new Timeline({
    name: 'a "b" <c>\n&',
    tracks: [
      new Track({ children: [clip('A', 10, 4), dissolve, backward, held, nested, bars] }),
      new Track({
        children: [new Gap({ duration: time(1) }), clip('C', 0, 1), clip('C', 70, 1, { overlay: true })],
      }),
      new Track({ kind: 'Audio', children: [clip('A', 10, 5), clip('Song', 0, 3)] }),
    ],
  });
  timeline.tracks.markers.push(
    new Marker({ name: 'x</marker>\ny', markedRange: range(5, 0), kind: 'chapter' }),
  );
  return timeline;
}

describe('what was read', () => {
  test('comes back with the same pictures and markers, and is then written the same again', async () => {
    const { timeline } = await read(EVERYTHING);
    const { text, back, warnings } = await write(timeline);
    expect([shots(back), marks(back), warnings]).toEqual([shots(timeline), marks(timeline), []]);
    expect((await write(back)).text).toBe(text);
  });

  test('keeps what the model has no place for, also through .otio', async () => {
    const { io } = setUp();
    const otio = await io.writeToString((await read(EVERYTHING)).timeline, { adapter: 'otio' });
    const { text } = await write(await io.readFromString(otio, { adapter: 'otio' }));
    const parts = [
      ...[
        '<note>Keep</note>',
        '<adjust-volume amount="-6dB"/>',
        '<param name="Amount" value="3"/>',
        'font="Futura"',
      ],
      ...[
        'audioRole="dialogue"',
        'audioDuration="5s"',
        'posterOffset="1s"',
        '<conform-rate srcFrameRate="29.97"/>',
      ],
      ...['<mc-clip', '<audition', '<sync-clip', '<spine lane="1"', 'proxy-media', '<event name="Ride">'],
    ];
    expect(parts.filter((part) => !text.includes(part))).toEqual([]);
  });

  test('follows the model where that was changed', async () => {
    const { timeline } = await read(EVERYTHING);
    const retimed = timeline.findClips().find(({ effects }) => effects.length === 2);
    if (retimed) retimed.sourceRange = new TimeRange(time(500), retimed.duration());
    expect(shots((await write(timeline)).back)).toContain('4-4.999001 B@500 x2.002');
  });

  test('loses what an older version lacks, with a warning', async () => {
    const { timeline } = await read(
      project('<asset-clip ref="b" duration="1s"><hidden-clip-marker/></asset-clip>'),
    );
    expect((await write(timeline)).warnings).toEqual([expect.stringContaining('<hidden-clip-marker> (1)')]);
    expect((await write(timeline, { version: '1.13' })).text).toContain('<hidden-clip-marker/>');
  });

  test('goes into a bundle if the name asks for one', async () => {
    const path = scratch();
    await setUp().io.writeToFile((await read(EVERYTHING)).timeline, path('Film.fcpxmld'));
    expect(readFileSync(path('Film.fcpxmld/Info.fcpxml'), 'utf8')).toContain('<fcpxml version="1.11">');
  });
});

describe("another editor's timeline", () => {
  test('keeps its pictures, markers and names, and says what it loses', async () => {
    const { text, back, warnings } = await write(foreign());
    expect(shots(back)).toEqual([
      '0-1 A@10',
      '1-2 C@0',
      '2-4 A@12',
      '4-6 B@50 x-2',
      '6-7 A@9 x0',
      '8-10 C@30',
    ]);
    expect(marks(back)).toEqual(['5 chapter x</marker>\ny']);
    expect(back.name).toBe('a "b" <c>\n&');
    expect(text).toContain('<transition name="Cross Dissolve" offset="18/5s" duration="1s">');
    expect(warnings).toEqual([expect.stringMatching(/effects \(1\).*placeholders \(1\).*half size \(1\)/)]);
  });

  test('has each file once, and its sound on its picture', async () => {
    const { text } = await write(foreign());
    expect(text.match(/src="[^"]*"/g)?.sort()).toEqual(
      ['A', 'B', 'C', 'Song'].map((name) => `src="file:///my%20footage/${name}.mov"`),
    );
    expect(text).toContain('start="10s" duration="4s" audioStart="10s" audioDuration="5s"');
  });

  test('has both ends of every clip on the frame grid, so no rounding adds up', async () => {
    const children = Array.from({ length: 100 }, () => clip('A', 10, 1.01));
    const { back } = await write(new Timeline({ tracks: [new Track({ children })] }), { rate: 29.97 });
    const ends = back.findClips().map((one) =>
      one
        .rangeInParent()
        .endTimeExclusive()
        .valueRescaledTo(30000 / 1001),
    );
    expect(ends).toEqual(children.map((_, index) => Math.round(((index + 1) * 1.01 * 30000) / 1001)));
  });

  test('does not run past the end of its media by rounding', async () => {
    const { text } = await write(
      new Timeline({ tracks: [new Track({ children: [clip('A', 98.97, 1.03)] })] }),
    );
    expect(text).toContain('start="2474/25s" duration="26/25s"');
  });

  test.each([
    { capturedAtMs: Date.UTC(2025, 5, 1, 8) },
    { capturedAtMs: Date.UTC(2025, 5, 1, 8, 0, 0, 250), rate: 30 },
    { capturedAtMs: Date.UTC(2025, 5, 1, 8), floating: true },
  ])('keeps the capture %o', async (capture) => {
    const dated = clip('A', 0, 1);
    dated.mediaReference.capture = { ...capture, source: 'file' };
    const { back } = await write(new Timeline({ tracks: [new Track({ children: [dated] })] }));
    expect(back.findClips()[0]?.mediaReference.capture).toMatchObject(capture);
  });
});

const subtitles = (): Timeline =>
  subtitleTimeline('Talk', [
    { startMs: 1010, endMs: 2490, runs: [{ text: 'Hi & bye', emphasis: '' }] },
    { startMs: 2000, endMs: 3000, runs: [{ text: 'Both', emphasis: 'b' }] },
  ]);

describe('subtitles alone', () => {
  test.each([
    [{}, '<marker start="3601s" duration="3/2s" value="Hi &amp; bye"/>'],
    [{ rate: 25 }, '<marker start="3601s" duration="37/25s" value="Hi &amp; bye"/>'],
    [{ subtitles: 'captions' }, '<caption lane="2" offset="3602s" name="Both" start="0s" duration="1s"'],
  ])('with %o become %s', async (options, expected) => {
    expect((await write(subtitles(), options)).text).toContain(expected);
  });
});

describe.runIf(hasShared() && hasPrograms('xmllint'))("Apple's DTD", () => {
  test.each(['1.9', '1.10', '1.11', '1.12', '1.13', '1.14'])(
    'of version %s accepts the output',
    async (version) => {
      for (const timeline of [(await read(EVERYTHING)).timeline, foreign(), subtitles(), new Timeline()]) {
        expect(dtdFaults((await write(timeline, { version, subtitles: 'captions' })).text)).toBe('');
      }
    },
  );
});

import {
  Clip,
  Effect,
  ExternalReference,
  FreezeFrame,
  GeneratorReference,
  LinearTimeWarp,
  Picture,
  placeClips,
  Stack,
  TimeMap,
  Track,
  Transition,
  type Timeline,
} from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cut, dissolve, edit, gap, marker, range, time } from './edits.js';
import { everything, markersOf, setUp, shown } from './project.js';

async function through(timeline: Timeline) {
  const { read, write, codes } = setUp();
  const text = await write(timeline);
  return { text, back: await read(text), codes: codes() };
}

describe('keeps', () => {
  it('the sound of a compound clip that lies on a video track, and its marker once', async () => {
    const children = [
      new Track({ children: [cut('/picture', 0, 8)] }),
      new Track({ kind: 'Audio', children: [gap(3), cut('/voice', 1, 5)] }),
    ];
    const compound = new Stack({ children, sourceRange: range(2, 4), markers: [marker('Here', 3)] });
    const { back, codes } = await through(edit([cut('/mute', 0, 1), dissolve(0, 1), compound]));
    const heard = placeClips(back, 'Audio').map(({ clip, videoRange }) => [
      clip.name,
      videoRange.startTime.toSeconds(),
      videoRange.duration.toSeconds(),
    ]);
    expect(heard).toEqual([['voice', 2, 3]]);
    expect(markersOf(back)).toHaveLength(1);
    expect(codes).toEqual([]);
  });

  it("in-points, counted from a file's first frame whatever its timecode", async () => {
    const mediaReference = new ExternalReference({
      targetUrl: 'file:///a.mov',
      availableRange: range(3600, 60),
    });
    const { text, codes } = await through(edit([new Clip({ mediaReference, sourceRange: range(3612, 1) })]));
    expect(text).toContain('inpoint="12000000000"');
    expect(codes).toEqual([]);
  });

  it('the cut of a transition that is not centred', async () => {
    const { back, codes } = await through(edit([cut('/a', 1, 3), dissolve(0, 2), cut('/b', 4, 3)]));
    expect(shown(back, 2.9, 3)).toEqual(['a@3.9', 'b@4']);
    expect(back.findChildren({ descendedFromType: Transition })[0]?.outOffset.toSeconds()).toBe(2);
    expect(codes).toEqual([]);
  });

  it('a ramp, as a clip for each speed, and its markers', async () => {
    const points = [
      [0, 0],
      [1, 1],
      [3, 7],
    ].map(([at = 0, value = 0]) => ({ time: time(at), value: time(value) }));
    const { back } = await through(
      edit([cut('/a', 1, 3, { effects: [new TimeMap({ points })], markers: [marker('Up', 3)] })]),
    );
    expect(shown(back, 0.5, 2)).toEqual(['a@1.5', 'a@5']);
    expect(markersOf(back)).toEqual(['Up@2']);
  });

  it('nested stacks, and trimmed tracks and timelines', async () => {
    const inner = new Track({ children: [cut('/a', 0, 2), cut('/b', 5, 4)], sourceRange: range(1, 5) });
    const timeline = edit([
      gap(1),
      new Stack({
        children: [inner],
        sourceRange: range(0.5, 2),
        effects: [new LinearTimeWarp({ timeScalar: 2 })],
      }),
    ]);
    timeline.tracks.sourceRange = range(1, 2);
    expect(shown((await through(timeline)).back, 0, 1, 2)).toEqual(['a@1.5', 'b@6.5', undefined]);
  });

  it('disabled clips and tracks, and the length of a closing gap', async () => {
    const timeline = edit(
      [cut('/a', 0, 2), gap(3)],
      [cut('/b', 0, 1, { enabled: false })],
      [cut('/c', 0, 2)],
    );
    (timeline.tracks.children[2] as Track).enabled = false;
    const { back } = await through(timeline);
    expect(shown(back, 0.5, 1.5, 4)).toEqual(['a@0.5', 'a@1.5', undefined]);
    expect(back.duration().toSeconds()).toBe(5);
  });

  it('capture times', async () => {
    const clip = cut('/a', 2, 1);
    clip.mediaReference.capture = { capturedAtMs: 1_748_764_800_000.5, source: 'user', rate: 30 };
    expect((await through(edit([clip]))).back.findClips()[0]?.mediaReference.capture).toEqual(
      clip.mediaReference.capture,
    );
  });

  it('the effects, keyframes and wipes that came from GES', async () => {
    const { text, codes } = await through(await setUp().read(everything));
    expect(text).toMatch(/asset-id="agingtv"[^]*asset-id="videorate"/);
    expect(text).toContain('values=" 10000000000:0  11000000000:1 "');
    expect(text).toContain('asset-id="bar-wipe-lr"');
    expect(codes).toEqual([]);
  });

  it('any text, inside its field', async () => {
    const pieces = fc.constantFrom(
      '"',
      "'",
      '\\',
      ';',
      ', a=b',
      '\n',
      '\r',
      '\t',
      '<&>',
      'é',
      '🚴',
      'NULL',
      '\\101',
      ' ',
      '\uFEFF',
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: pieces, minLength: 1 }), async (name) => {
        const markers = [marker(name, 0, { comment: name, kind: 'chapter', color: 'BLUE' })];
        const timeline = edit([cut('/a', 0, 1, { name, markers }), cut('/a', 0, 1, { name })]);
        timeline.name = name;
        const { back } = await through(timeline);
        expect([back.name, ...back.findClips().map((clip) => clip.name)]).toEqual([name, name, name]);
        expect(back.findClips()[0]?.markers).toMatchObject([
          { name, comment: name, kind: 'chapter', color: 'BLUE' },
        ]);
      }),
    );
  });
});

it.each([
  ['/film/a b#1.mov', 'file:///film/a%20b%231.mov'],
  ['C:\\film\\é.mov', 'file:///C:/film/%C3%A9.mov'],
  ['file://localhost/film/a%20b c.mov', 'file:///film/a%20b%20c.mov'],
  ['clips/a%20b.mov', 'file:///card/clips/a%20b.mov'],
])('gives %s an absolute URI', async (url, uri) => {
  expect(await setUp().write(edit([cut(url, 0, 1)]), { mediaBase: '/card' })).toContain(`<asset id="${uri}"`);
});

describe('warns of', () => {
  const named = (options: object): Clip => new Clip({ name: 'a', sourceRange: range(0, 1), ...options });
  const wipe = Object.assign(dissolve(1, 1), { transitionType: 'Custom_Transition' });

  it.each([
    ['XGES_TRANSITION_SHORTENED', [cut('/a', 0, 3), dissolve(1, 1), cut('/b', 0, 3)]],
    ['XGES_TRANSITION_SHORTENED', [dissolve(0, 1), cut('/b', 2, 3)]],
    ['XGES_TRANSITION_REPLACED', [cut('/a', 0, 3), wipe, cut('/b', 2, 3)]],
    ['XGES_OUTSIDE_MEDIA', [cut('/a', 8, 3)]],
    ['XGES_EFFECT_LOST', [cut('/a', 0, 1, { effects: [new Effect({ name: 'Blur' })] })]],
    ['XGES_MEDIA_UNKNOWN', [named({})]],
    ['XGES_PLACEHOLDER', [named({ mediaReference: new GeneratorReference({ generatorKind: 'Clouds' }) })]],
    [
      'XGES_TIMECODE_UNKNOWN',
      [named({ mediaReference: new ExternalReference({ targetUrl: '/a' }), sourceRange: range(36_000, 1) })],
    ],
  ])('%s', async (code, children) => {
    expect((await through(edit(children))).codes).toEqual([code]);
  });

  it('reverse play, and notes holds, both of which it keeps', async () => {
    const { back, codes } = await through(
      edit([
        cut('/a', 5, 2, { effects: [new LinearTimeWarp({ timeScalar: -2 })] }),
        cut('/b', 5, 2, { effects: [new FreezeFrame()] }),
      ]),
    );
    expect(shown(back, 1, 2, 3)).toEqual(['a@3', 'b@5', 'b@5']);
    expect(new Picture(back).segments).toHaveLength(2);
    expect(codes.sort()).toEqual(['XGES_HOLD', 'XGES_REVERSE']);
  });

  it('an overlay, which stays one', async () => {
    const { back, codes } = await through(edit([cut('/a', 0, 2)], [cut('/b', 0, 2, { overlay: true })]));
    expect(new Picture(back).at(1)?.segment.clip.name).toBe('a');
    expect(codes).toEqual(['XGES_OVERLAY']);
  });
});

import { ExternalReference, GeneratorReference, Picture, Transition } from '@cueline/core';
import { describe, expect, it } from 'vitest';
import {
  asset,
  clip,
  effect,
  embedded,
  everything,
  layer,
  marked,
  markersOf,
  project,
  setUp,
  shown,
  source,
} from './project.js';

const { read } = setUp();
const under = (top: string, attributes = ''): string =>
  project(layer(0, top, attributes) + layer(1, clip('low.mp4', [0, 8])));

describe('layers', () => {
  it('puts priority 0 on top, in whatever order they are listed', async () => {
    const timeline = await read(
      project(layer(1, clip('low.mp4', [0, 9, 5])) + layer(0, clip('top.mp4', [2, 3, 7]))),
    );
    expect(shown(timeline, 1, 2, 4.5, 5, 9)).toEqual([
      'low.mp4@6',
      'top.mp4@7',
      'top.mp4@9.5',
      'low.mp4@10',
      undefined,
    ]);
  });

  it('sorts clips and keeps the gaps between them', async () => {
    const timeline = await read(project(layer(0, clip('b.mp4', [5, 1]) + clip('a.mp4', [1, 1]))));
    expect(shown(timeline, 0, 1, 3, 5)).toEqual([undefined, 'a.mp4@0', undefined, 'b.mp4@0']);
  });

  it('takes a time within a nanosecond of a frame for that frame', async () => {
    const text = project(layer(0, clip('a.mp4', [1001 / 30000, 1001 / 30000]))).replace('25/1', '30000/1001');
    const range = new Picture(await read(text)).segments[0]?.videoRange;
    expect([range?.startTime.value, range?.duration.value, range?.duration.rate]).toEqual([
      1,
      1,
      30000 / 1001,
    ]);
  });
});

describe('overlaps', () => {
  const pair = clip('a.mp4', [0, 4, 10]) + clip('b.mp4', [2, 4, 20]);

  it('cuts halfway through a transition, stated or automatic', async () => {
    const wipe = clip('bar-wipe-lr', [2, 2], { type: 'GESTransitionClip' });
    for (const text of [project(layer(0, pair)), project(layer(0, pair + wipe), { automatic: false })]) {
      const timeline = await read(text);
      expect(shown(timeline, 2.9, 3)).toEqual(['a.mp4@12.9', 'b.mp4@21']);
      const [transition] = timeline.findChildren({ descendedFromType: Transition });
      expect([transition?.inOffset.toSeconds(), transition?.outOffset.toSeconds()]).toEqual([1, 1]);
    }
  });

  it('shows the earlier clip where there is none', async () => {
    const timeline = await read(project(layer(0, pair + clip('c.mp4', [5, 3])), { automatic: false }));
    expect(shown(timeline, 3.9, 4, 5.9, 6)).toEqual(['a.mp4@13.9', 'b.mp4@22', 'b.mp4@23.9', 'c.mp4@1']);
  });

  it('keeps a clip that lies wholly under another', async () => {
    const timeline = await read(project(layer(0, clip('a.mp4', [0, 9]) + clip('b.mp4', [2, 1]))));
    expect(shown(timeline, 2.5, 8)).toEqual(['a.mp4@2.5', 'a.mp4@8']);
    expect(timeline.videoTracks()).toHaveLength(2);
  });
});

describe('speed', () => {
  it.each([
    ['a saved rate', effect('videorate', 'GstVideoRate::rate=(double)2'), 16],
    ['a rate in the description', effect('video videorate rate=0.5'), 11.5],
    [
      'a saved rate over that in the description',
      effect('videorate rate=4', 'GstVideoRate::rate=(double)2'),
      16,
    ],
    ['two rates', effect('videorate rate=2') + effect('videoconvert ! videorate rate=3'), 28],
    ['no inactive effect', effect('videorate rate=2', '', { active: false }), 13],
    ["not the sound's tempo", effect('pitch', 'GstPitch::tempo=(float)2', { trackId: 1 }), 13],
    ['reverse play', source('NleSource::reverse=(boolean)true'), 11],
  ])('follows %s', async (_, inside, seconds) => {
    const timeline = await read(project(layer(0, clip('a.mp4', [1, 4, 10], { inside }))));
    expect(shown(timeline, 4)).toEqual([`a.mp4@${seconds}`]);
  });

  it('counts the hidden half of a transition at that speed', async () => {
    expect(shown(await read(everything), 3.5, 6)).toEqual(['b.mp4@3', 'b.mp4@8']);
  });
});

describe('what takes over the picture', () => {
  const place = (x: number, y: number, width: number, height: number): string =>
    source(
      Object.entries({ posx: x, posy: y, width, height })
        .map(([key, value]) => `GstFramePositioner::${key}=(int)${value}`)
        .join(', '),
    );
  const alpha = (values: string): string =>
    source(
      'GstFramePositioner::alpha=(double)0',
      `<binding type='direct' property='alpha' mode='1' track_id='0' values='${values}'/>`,
    );

  it.each([
    ['letterboxed footage', place(437, 0, 405, 720), 'top'],
    ['zoomed footage', place(-640, -360, 2560, 1440), 'top'],
    ['footage that fades in and out', alpha('0:0 1000000000:1 7000000000:1 8000000000:0'), 'top'],
    ['a picture in picture', place(900, 20, 320, 180), 'low'],
    ['footage pushed half out of the frame', place(640, 0, 1280, 720), 'low'],
    ['translucent footage', alpha('0:0.6 8000000000:0,6'), 'low'],
    ['keyed footage', effect('alpha', 'GstAlpha::method=(int)1'), 'low'],
    ['an inactive source', source('', '', "properties='properties, active=(boolean)false;'"), 'low'],
  ])('%s', async (_, inside, winner) => {
    expect(shown(await read(under(clip('top.mp4', [0, 8], { inside }))), 4)).toEqual([`${winner}.mp4@4`]);
  });

  it.each([
    ['a hidden layer', under(clip('top.mp4', [0, 8]), "deactivated-tracks='0 '")],
    ['the sound of a clip', under(clip('top.mp4', [0, 8], { trackTypes: 2 }))],
    ['a still', under(clip('logo', [0, 8], { properties: ', is-image=(boolean)true' }))],
    ['a title', under(clip('GESTitleClip', [0, 8], { type: 'GESTitleClip' }))],
    ['an effect clip', under(clip('agingtv', [0, 8], { type: 'GESEffectClip' }))],
  ])('not %s', async (_, text) => {
    expect(shown(await read(text), 4)).toEqual(['low.mp4@4']);
  });

  it('disables only the sound of a muted clip or layer', async () => {
    const timeline = await read(
      under(clip('top.mp4', [0, 8], { properties: ', mute=(boolean)true' }), "deactivated-tracks='1 '"),
    );
    const sound = timeline.audioTracks().at(-1);
    expect([sound?.enabled, sound?.findClips()[0]?.enabled]).toEqual([false, false]);
    expect(shown(timeline, 4)).toEqual(['top.mp4@4']);
  });
});

describe('assets', () => {
  it.each([
    ['its proxy-id', 'small.mkv', asset('GX%2001.MP4', 9, "proxy-id='file:///card/small.mkv'")],
    ["Pitivi's name for it", 'GX%2001.MP4.4096.640x360.scaledproxy.mov', ''],
  ])('go from a proxy to the camera file by %s', async (_, proxy, assets) => {
    const [first] = (await read(project(layer(0, clip(proxy, [0, 1])), { assets }))).findClips();
    expect(first?.mediaReference).toBeInstanceOf(ExternalReference);
    expect(first?.mediaReference).toMatchObject({ name: 'GX 01.MP4', targetUrl: 'file:///card/GX%2001.MP4' });
  });

  it('are dated by their copied dates only when asked', async () => {
    const assets = asset('a.mp4', 9, "metadatas='metadatas, datetime=(datetime)2025-06-01T10:00:00+0200;'");
    const text = project(layer(0, clip('a.mp4', [0, 1])), { assets });
    expect((await read(text)).findClips()[0]?.mediaReference.capture).toBeUndefined();
    expect(new Picture(await read(text, { assetDates: true })).at(0)?.capturedAtMs).toBe(
      Date.UTC(2025, 5, 1, 8),
    );
  });

  it('give titles their text and test clips their pattern', async () => {
    const generators = (await read(everything))
      .findClips()
      .map(({ mediaReference }) => mediaReference)
      .filter((media) => media instanceof GeneratorReference);
    expect(generators.map(({ generatorKind, parameters }) => [generatorKind, parameters.text])).toEqual([
      ['black', undefined],
      ['tone', undefined],
      ['Title', 'Zürich'],
    ]);
  });
});

describe('nested timelines', () => {
  it('are trimmed and retimed, with their markers, each time that they are used', async () => {
    const inner = project(layer(0, clip('a.mp4', [0, 4, 10]) + clip('b.mp4', [4, 6, 20])), {
      metadata: `, ${marked('markers', 6, 'In')}`,
    });
    const uses = clip('in.xges', [1, 4, 2], { inside: effect('videorate rate=2') }) + clip('in.xges', [6, 1]);
    const timeline = await read(project(layer(0, uses), { assets: embedded('in.xges', inner) }));
    expect(shown(timeline, 1.5, 3, 6.5)).toEqual(['a.mp4@13', 'b.mp4@22', 'a.mp4@10.5']);
    expect(markersOf(timeline)).toEqual(['In@3']);
  });

  it('are reported when the file only names them', async () => {
    const { read, codes } = setUp();
    await read(project(layer(0, clip('in.xges', [0, 1]))));
    expect(codes()).toEqual(['XGES_PROJECT_NOT_EMBEDDED']);
  });
});

describe('markers', () => {
  it('are read from the timeline and, in media time, from sources', async () => {
    expect(markersOf(await read(everything))).toEqual(['Go@1', 'Summit@5']);
    const inside =
      effect('videorate rate=4') +
      source('', '', `metadatas='metadatas, ${marked('user_markers', 18, 'Fast')};'`);
    expect(markersOf(await read(project(layer(0, clip('a.mp4', [1, 4, 10], { inside })))))).toEqual([
      'Fast@3',
    ]);
  });

  it('may hold markup, which GES does not escape on a source', async () => {
    const list = marked('user_markers', 0, String.raw`\"Tom\\'s\\<\\&\"`).replaceAll('&quot;', '"');
    const inside = `\n<source track-id='0' metadatas='metadatas, ${list};'  children-properties='properties;'/>`;
    expect(markersOf(await read(project(layer(0, clip('a.mp4', [0, 1], { inside })))))).toEqual([
      "Tom's<&@0",
    ]);
  });

  it('may be an empty list', async () => {
    expect(
      markersOf(await read(project('', { metadata: ', markers=(GESMarkerList)&quot;EMPTY&quot;' }))),
    ).toEqual([]);
  });
});

import { placeMarkers } from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { pictureTable } from '#support/edits';
import {
  clip,
  DESCENT,
  file,
  filter,
  marker,
  rate,
  sequence,
  setUp,
  tags,
  transition,
  xmeml,
} from './documents.js';

const { io, read } = setUp();
const picture = async (...tracks) => pictureTable(await read(xmeml(sequence(tracks))));
const markers = (timeline) =>
  placeMarkers(timeline).map(({ marker, videoRange }) => [
    marker.name,
    marker.kind,
    videoRange.startTime.toSeconds(),
  ]);

test('reads the picture through transitions, speed changes, nesting and an inset', async () => {
  const timeline = await read(DESCENT);
  expect(pictureTable(timeline)).toEqual([
    ['Départ', 0, 4, 4, 1],
    ['Drone', 4, 8, 4, 2],
    ['Inner', 8, 12, 1, 1],
  ]);
  expect(markers(timeline)).toEqual([
    ['Bend', 'marker', 1],
    ['Valley', 'chapter', 10],
  ]);
  expect(timeline.findClips()[0].sourceRange.startTime.toTimecode()).toBe('10:00:04:00');
});

describe('places', () => {
  test.each([
    ['center', '', 4],
    ['start', '', 3],
    ['end', '', 5],
    ['center', tags({ cutPointTicks: 254_016_000_000 * 0.4 }), 3.4],
  ])('the cut of a transition aligned %s %s is at %d s', async (alignment, more, cut) => {
    const track =
      clip('A', [0, -1, 0, 125]) + transition(75, 125, alignment, more) + clip('B', [-1, 200, 250, 375]);
    expect(await picture(track)).toEqual([
      ['A', 0, cut, 0, 1],
      ['B', cut, 8, 7 + cut, 1],
    ]);
  });

  test('a clip between two fades has neither start nor end', async () => {
    const track =
      transition(25, 50, 'start-black') + clip('A', [-1, -1, 50, 150]) + transition(100, 125, 'end-black');
    expect(await picture(track)).toEqual([['A', 1, 5, 2, 1]]);
  });

  test.each([
    ['at the rate of the clip', [0, 50, 500, 600], rate(50), 10],
    ["at the sequence's rate, where the length shows it", [0, 50, 250, 300], rate(50), 10],
    ['by ticks, between frames', [0, 50, 250, 300], tags({ pproTicksIn: 254_016_000 * 10_020 }), 10.02],
    ['by frames, where the ticks are stale', [0, 50, 250, 300], tags({ pproTicksIn: 0 }), 10],
    ['from the start of a subclip', [0, 50, 25, 75], tags({ subclipinfo: tags({ startoffset: 225 }) }), 10],
  ])('the in point counts %s', async (_, times, more, mediaStart) => {
    expect(await picture(clip('A', times, more))).toEqual([['A', 0, 2, mediaStart, 1]]);
  });

  test.each([rate(30, 'TRUE'), rate(29.97)])('%s is exactly 30000/1001', async (timing) => {
    const more = tags({ timecode: tags({ string: '01:00:00;00', displayformat: 'DF' }) });
    const timeline = await read(xmeml(sequence([clip('A', [0, 300, 30, 330])], { timing, more })));
    expect([timeline.globalStartTime.value, ...pictureTable(timeline)]).toEqual([
      107_892,
      ['A', 0, 10.01, 1.001, 1],
    ]);
  });

  test('a file of unknown length has no available range, and counts from zero', async () => {
    const timeline = await read(
      xmeml(sequence([clip('A', [0, 25, 50, 75], '', file('A.mov', { timing: '' }))])),
    );
    expect([timeline.findClips()[0].mediaReference.availableRange, ...pictureTable(timeline)]).toEqual([
      undefined,
      ['A', 0, 1, 2, 1],
    ]);
  });
});

describe('speed', () => {
  test.each([
    ['in counts frames of the retimed clip', { speed: 50 }, [[0, 4, 2, 0.5]]],
    [
      'a rounded graph gives way to the stated speed',
      {
        speed: 33.33,
        graphdict: [
          [100, 33],
          [200, 67],
        ],
      },
      [[0, 4, 1.32, 0.3333]],
    ],
    [
      'a graph overrules a speed that it contradicts',
      {
        speed: 100,
        graphdict: [
          [0, 0],
          [200, 600],
        ],
      },
      [[0, 4, 12, 3]],
    ],
    ['reverse counts from the end of the media', { speed: 200, reverse: 'TRUE' }, [[0, 4, 32, -2]]],
    [
      'reverse with a falling graph',
      {
        speed: -100,
        reverse: 'TRUE',
        graphdict: [
          [0, 1000],
          [1000, 0],
        ],
      },
      [[0, 4, 36, -1]],
    ],
    [
      'reverse with a rising graph',
      {
        speed: 100,
        reverse: 'TRUE',
        graphdict: [
          [0, 0],
          [1000, 1000],
        ],
      },
      [[0, 4, 36, -1]],
    ],
    [
      'a flat graph is a freeze',
      {
        speed: 0,
        graphdict: [
          [0, 0],
          [100, 75],
          [200, 75],
        ],
      },
      [[0, 4, 3, 0]],
    ],
    [
      'a ramp follows its keys, except an overflowed one',
      {
        variablespeed: 1,
        graphdict: [
          [0, 0],
          [125, 125],
          [150, 225],
          [200, -1_815_255_671],
          [250, 125],
        ],
      },
      [
        [0, 1, 4, 1],
        [1, 2, 5, 4],
        [2, 4, 9, -1],
      ],
    ],
  ])('%s', async (_, parameters, rows) => {
    expect(await picture(clip('A', [0, 100, 100, 200], filter('timeremap', parameters)))).toEqual(
      rows.map((row) => ['A', ...row]),
    );
  });

  test('in and out that span the media used count frames of the media', async () => {
    expect(await picture(clip('A', [0, 100, 100, 300], filter('timeremap', { speed: 200 })))).toEqual([
      ['A', 0, 4, 4, 2],
    ]);
  });

  test("Final Cut's still frame of a movie is a freeze", async () => {
    expect(
      await picture(clip('A', [0, 50, 1500, 1550], tags({ stillframe: 'TRUE', stillframeoffset: 75 }))),
    ).toEqual([['A', 0, 2, 3, 0]]);
  });

  test('a nested sequence is retimed with its markers', async () => {
    const inner = sequence([clip('A', [0, 200, 0, 200])], { id: 'inner', more: marker('Half', 100) });
    const timeline = await read(
      xmeml(sequence([clip('Nest', [0, 75, 25, 100], filter('timeremap', { speed: 200 }), inner)])),
    );
    expect([...pictureTable(timeline), ...markers(timeline)]).toEqual([
      ['A', 0, 3, 2, 2],
      ['Half', 'marker', 1],
    ]);
  });
});

describe('an upper track', () => {
  const TIMES = [0, 25, 0, 25];
  const UHD = file('Top.mov', { width: 3840, height: 2160 });
  const winner = async (top, options) =>
    pictureTable(await read(xmeml(sequence([clip('Base', TIMES), top], options))))[0][0];

  test.each([
    ['disabled', clip('Top', TIMES, tags({ enabled: 'FALSE' }))],
    ['on a disabled track', clip('Top', TIMES) + tags({ enabled: 'FALSE' })],
    ['shrunk', clip('Top', TIMES, filter('basic', { scale: 50 }))],
    ['shrunk from 4K', clip('Top', TIMES, filter('basic', { scale: 25 }), UHD)],
    ['cropped', clip('Top', TIMES, filter('crop', { left: 50 }))],
    ['translucent', clip('Top', TIMES, filter('opacity', { opacity: 60 }))],
    ['blended', clip('Top', TIMES, tags({ compositemode: 'screen' }))],
    ['a movie with alpha', clip('Top', TIMES, tags({ alphatype: 'straight' }))],
    ['a still', clip('Top', TIMES, '', file('IMG_0042.JPG', { timing: '' }))],
    [
      'a graphic',
      clip('Top', TIMES, '', tags({ file: tags({ name: 'Graphic', mediaSource: 'GraphicAndType' }) })),
    ],
    ['a title', tags({ generatoritem: tags({ start: 0, end: 25, effect: tags({ effectid: 'Text' }) }) })],
  ])('does not take over when it is %s', async (_, top) => {
    expect(await winner(top)).toBe('Base');
  });

  test.each([
    ['plain', clip('Top', TIMES, filter('basic', { scale: 100 }) + filter('crop', { left: 0 }))],
    ['4K, scaled to fit', clip('Top', TIMES, filter('basic', { scale: 50 }), UHD)],
    [
      'fading in',
      clip(
        'Top',
        TIMES,
        filter('opacity', {
          opacity: [
            [0, 0],
            [5, 100],
          ],
        }),
      ),
    ],
    [
      'shrunk by a filter that is off',
      clip('Top', TIMES, filter('basic', { scale: 50 }, tags({ enabled: 'FALSE' }))),
    ],
    ['an image sequence', clip('Top', TIMES, '', file('lapse.0001.jpg'))],
  ])('takes over when it is %s', async (_, top) => {
    expect(await winner(top)).toBe('Top');
  });

  test("of Resolve's is shrunk at half size, even from 4K", async () => {
    const top = clip('Top', TIMES, tags({ compositemode: 'normal' }) + filter('basic', { scale: 50 }), UHD);
    expect(await winner(top, { id: '' })).toBe('Base');
  });
});

test('sequences are found in bins, and references may come before what they name', async () => {
  const outer = sequence([clip('Nest', [0, 25, 25, 50], '', '<sequence id="inner"/>')]);
  const inner = sequence([clip('A', [0, 50, 0, 50])], { id: 'inner' });
  const text = xmeml(tags({ project: tags({ children: outer + tags({ bin: tags({ children: inner }) }) }) }));
  await expect(read(text)).rejects.toThrow(/"main", "inner"/);
  expect(pictureTable(await io.readFromString(text, { adapter: 'fcp7', project: 'main' }))).toEqual([
    ['A', 0, 1, 1, 1],
  ]);
});

import {
  Clip,
  ExternalReference,
  Gap,
  LinearTimeWarp,
  Marker,
  RationalTime,
  Stack,
  TimeRange,
  Timeline,
  Track,
  Transition,
} from '@cueline/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edits, framesShown, pictureTable } from '#support/edits';
import { CLIMB, list, setUp } from './lists.js';

const { read, write } = setUp();
const frames = (count, rate = 24) => new RationalTime(count, rate);
const range = (start, length, rate) => new TimeRange(frames(start, rate), frames(length, rate));
const clip = (name, start, length, more = {}) =>
  new Clip({ name, sourceRange: range(start, length), ...more });
const timelineOf = (...children) => new Timeline({ tracks: [new Track({ children })] });
const eventLines = (text) => text.match(/^(?:\d|M2|AUD).*/gm).map((line) => line.replace(/ +/g, ' '));

test('a list is written back as it was', async () => {
  expect(await write(await read(CLIMB))).toBe(CLIMB);
});

test.each([':', ';'])('drop-frame record times come back the same, spelled with %s', async (mark) => {
  const line = '001 AX V C 00:00:59_28 00:01:00_04 01:00:59_28 01:01:00_04'.replaceAll('_', mark);
  const text = await write(await read(list('FCM: DROP FRAME', line)));
  expect([text.split('\n')[1], ...eventLines(text)]).toEqual(['FCM: DROP FRAME', line]);
});

test('a centred dissolve starts early on both sides, and keeps its cut point', async () => {
  const timeline = timelineOf(
    clip('A', 0, 48),
    new Transition({ inOffset: frames(6), outOffset: frames(6) }),
    clip('B', 240, 48),
  );
  const text = await write(timeline);
  expect(eventLines(text)).toEqual([
    '001 AX V C 00:00:00:00 00:00:01:18 00:00:00:00 00:00:01:18',
    '002 AX V C 00:00:01:18 00:00:01:18 00:00:01:18 00:00:01:18',
    '002 AX V D 012 00:00:09:18 00:00:12:00 00:00:01:18 00:00:04:00',
  ]);
  expect(pictureTable(await read(text))).toEqual([
    ['A', 0, 2, 0, 1],
    ['B', 2, 4, 10, 1],
  ]);
});

test('fades and empty ends are black', async () => {
  const fade = (before, after) => new Transition({ inOffset: frames(before), outOffset: frames(after) });
  const timeline = timelineOf(new Gap({ duration: frames(24) }), fade(0, 12), clip('A', 0, 48), fade(12, 0));
  expect(eventLines(await write(timeline))).toEqual([
    '001 BL V C 00:00:00:00 00:00:01:00 00:00:00:00 00:00:01:00',
    '002 BL V C 00:00:00:00 00:00:00:00 00:00:01:00 00:00:01:00',
    '002 AX V D 012 00:00:00:00 00:00:01:12 00:00:01:00 00:00:02:12',
    '003 AX V C 00:00:01:12 00:00:01:12 00:00:02:12 00:00:02:12',
    '003 BL V D 012 00:00:00:00 00:00:00:12 00:00:02:12 00:00:03:00',
  ]);
});

test('rounding to frames does not add up', async () => {
  const clips = Array.from({ length: 100 }, () => new Clip({ sourceRange: range(0, 1010, 1000) }));
  expect(eventLines(await write(timelineOf(...clips))).at(-1)).toMatch(/ 00:01:41:00$/);
});

test('a speed gets more decimals only where a tenth would drift', async () => {
  const at = async (timeScalar, length) =>
    eventLines(
      await write(timelineOf(clip('A', 0, length, { effects: [new LinearTimeWarp({ timeScalar })] }))),
    )[1];
  expect([await at(1.37, 24), await at(1.001, 400)]).toEqual([
    'M2 AX 032.9 00:00:00:00',
    'M2 AX 024.02 00:00:00:00',
  ]);
});

test('sound inside a trimmed compound clip keeps its place', async () => {
  const sound = new Track({ kind: 'Audio', children: [clip('Wind', 240, 96)] });
  const timeline = timelineOf(clip('A', 0, 24), new Stack({ children: [sound], sourceRange: range(48, 24) }));
  expect(eventLines(await write(timeline))[1]).toBe(
    '002 AX A C 00:00:12:00 00:00:13:00 00:00:01:00 00:00:02:00',
  );
});

test('no text can start a line of its own', async () => {
  const text = 'x\r\n009 AX V C 00:00:00:00 00:00:09:00 00:00:00:00 00:00:09:00\u2028\x1a';
  const timeline = timelineOf(
    clip(text, 0, 24, {
      mediaReference: new ExternalReference({ name: `${text}!`, targetUrl: text }),
      markers: [new Marker({ name: text, color: text, markedRange: range(0, 0) })],
      metadata: { cmx_3600: { reel: 'a b\nc', comments: [text, 'FROM CLIP NAME: y'] } },
    }),
  );
  timeline.name = text;
  const written = await write(timeline);
  expect(eventLines(written)).toEqual(['001 a_b_c V C 00:00:00:00 00:00:01:00 00:00:00:00 00:00:01:00']);
  expect((await read(written)).findClips().map(({ name }) => name)).toEqual([
    text.replace('\r\n', ' ').slice(0, -2),
  ]);
});

test.each([
  ['avid', ['* FROM CLIP: /a.mov']],
  ['nucoda', ['* FROM FILE: /a.mov']],
  ['premiere', null],
])('the %s style writes paths as %j', async (style, expected) => {
  const timeline = timelineOf(
    clip('A', 0, 24, { mediaReference: new ExternalReference({ targetUrl: '/a.mov' }) }),
  );
  expect((await write(timeline, { style })).match(/.*a\.mov/g)).toEqual(expected);
});

test('what a list cannot hold is reported', async () => {
  const { write, problems } = setUp();
  const markers = [new Marker({ comment: 'Why', markedRange: range(0, 0) })];
  const tracks = ['Video', 'Video', ...Array(5).fill('Audio')].map(
    (kind) => new Track({ kind, children: [clip('A', 0, 24)] }),
  );
  await write(new Timeline({ tracks: new Stack({ children: tracks, markers }) }));
  expect(problems.map(({ message }) => message)).toEqual([
    'The edl format cannot hold: further video tracks (1).',
    'The list leaves out: notes of markers (1), sound beyond 4 channels (1).',
  ]);
});

test.each([{ rate: 17 }, { rate: 25, dropFrame: true }])('%j is refused', async (options) => {
  await expect(write(timelineOf(), options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

test.each([25, 30000 / 1001])('any edit at %d shows the same frames after a round trip', async (rate) => {
  await fc.assert(
    fc.asyncProperty(edits(rate), async (timeline) => {
      const [before, after] = [timeline, await read(await write(timeline))].map((one) =>
        framesShown(one, rate),
      );
      // At double speed, a cut inside a nested clip can lie half way through a frame.
      const cuts = pictureTable(timeline).flatMap(([, from, to]) => [from * rate, to * rate]);
      const isSplit = (frame) => cuts.some((cut) => Math.abs(cut - frame - 0.5) < 0.4);
      expect(after.length).toBe(before.length);
      for (const [frame, shown] of before.entries()) {
        if (isSplit(frame)) continue;
        expect(after[frame]?.[0]).toBe(shown?.[0]);
        if (shown) expect(Math.abs(after[frame][1] - shown[1])).toBeLessThan(0.76);
      }
    }),
  );
});

test.each([
  ['SMPTE_Dissolve', []],
  ['SMPTE_Wipe', []],
  ['Page Peel', [{ code: 'EDL_NOT_KEPT', message: expect.stringContaining('become dissolves (1)') }]],
])('a transition of the type %s is kept or reported', async (transitionType, expected) => {
  const { write, problems } = setUp();
  const transition = new Transition({ transitionType, inOffset: frames(0), outOffset: frames(6) });
  await write(timelineOf(clip('A', 0, 48), transition, clip('B', 24, 48)));
  expect(problems).toMatchObject(expected);
});

test('source timecodes keep dropping frames when the record side stops', async () => {
  const text = list('FCM: DROP FRAME', '001 AX V C 10:00:00;00 10:00:01;00 00:00:00;00 00:00:01;00');
  expect(eventLines(await write(await read(text), { dropFrame: false }))).toEqual([
    '001 AX V C 10:00:00;00 10:00:01;00 00:00:00:00 00:00:01:00',
  ]);
});

test("Premiere's black video is black, not footage", async () => {
  const times = '01:00:00:00 01:00:05:00 00:00:00:00 00:00:05:00';
  const timeline = await read(list(`001 AX V C ${times}`, '* FROM CLIP NAME: Black Video'));
  expect(eventLines(await write(timeline))).toEqual([`001 BL V C ${times}`]);
});

import { readdirSync, readFileSync } from 'node:fs';
import { Timeline } from '@cueline/core';
import fcp7 from '@cueline/adapter-fcp7';
import fcpxml from '@cueline/adapter-fcpxml';
import { describe, expect, test } from 'vitest';
import { clipTable, pictureTable } from '#support/edits';
import { hasShared, shared } from '#support/needs';
import { setUp } from './documents.js';

describe.runIf(hasShared())('real exports', () => {
  const { io, read, write } = setUp({ plugins: [fcp7, fcpxml] });
  const textOf = (name) => readFileSync(shared('corpus/fcp7', name), 'utf8');
  const expected = hasShared() ? JSON.parse(textOf('expected.json')) : {};
  const names = Object.keys(expected).filter((name) => name.endsWith('.xml'));

  test.each(names.filter((name) => name !== 'premiere_example.xml'))(
    '%s reads as the reference does',
    async (name) => {
      const { read, problems } = setUp();
      expect(clipTable(await read(textOf(name)))).toEqual(expected[name]);
      expect(problems).toEqual([]);
    },
  );

  test('premiere_example.xml does too, except that its last sound ends where the file says', async () => {
    const tracks = structuredClone(expected['premiere_example.xml']);
    // That clip lies from frame 1164 to 1258, under one that ends at 1177. The reference pushes it 13 frames late.
    expect(textOf('premiere_example.xml')).toMatch(/<start>1164<\/start>\s*<end>1258<\/end>\s*<in>6</);
    tracks[7].clips[1] = [
      'sc01_sh010_anim.mov',
      ...[1177, 1258 - 1177, 6 + 13].map((frame) => Number((frame / 30).toFixed(6))),
    ];
    expect(clipTable(await read(textOf('premiere_example.xml')))).toEqual(tracks);
  });

  test.each(names)('%s is written back with the same clips and picture', async (name) => {
    const timeline = await read(textOf(name));
    const again = await read(await write(timeline));
    expect([clipTable(again), pictureTable(again)]).toEqual([clipTable(timeline), pictureTable(timeline)]);
  });

  const projects = hasShared()
    ? readdirSync(shared('corpus/fcpxml')).filter((name) => name.endsWith('.fcpxml'))
    : [];
  test.each(projects)('%s keeps its picture to the frame', async (name) => {
    const { content } = await io.open({ bytes: readFileSync(shared('corpus/fcpxml', name)), name });
    const timelines = [content, ...(content.children ?? [])].filter((one) => one instanceof Timeline);
    const copies = await Promise.all(timelines.map(async (timeline) => read(await write(timeline))));
    // Half a frame at 24 a second is 0.021 s.
    const near = (row) => row.map((value, at) => (at === 0 ? value : expect.closeTo(value, 1.37)));
    expect(copies.map(pictureTable)).toEqual(timelines.map((timeline) => pictureTable(timeline).map(near)));
  });
});

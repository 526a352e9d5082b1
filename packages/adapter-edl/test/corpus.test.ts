import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { clipTable, pictureTable } from '#support/edits';
import { hasShared, shared } from '#support/needs';
import { setUp } from './lists.js';

describe.runIf(hasShared())('real lists', () => {
  const textOf = (name) => readFileSync(shared('corpus/edl', name), 'utf8');
  const expected = hasShared() ? JSON.parse(textOf('expected.json')) : {};
  const names = Object.keys(expected).filter((name) => name.endsWith('.edl'));
  const optionsFor = (name) => (name === '25fps.edl' ? { rate: 25 } : {});

  test.each(names.filter((name) => name !== 'multi_audio.edl'))(
    '%s reads as the reference does',
    async (name) => {
      const { read, problems } = setUp();
      expect(clipTable(await read(textOf(name), optionsFor(name)))).toEqual(expected[name]);
      expect(problems).toEqual([]);
    },
  );

  test('multi_audio.edl has a third channel, in an AUD line that the reference ignores', async () => {
    const [track] = expected['multi_audio.edl'];
    expect(textOf('multi_audio.edl')).toMatch(/ AA .*\nAUD +3/s);
    expect(clipTable(await setUp().read(textOf('multi_audio.edl')))).toEqual([track, track, track]);
  });

  test('timecode_mismatch.edl is read by its record times, with a warning for each event that disagrees', async () => {
    const { read, problems } = setUp();
    expect((await read(textOf('timecode_mismatch.edl'), { rate: 25 })).duration().value).toBe(71 * 25 + 14);
    expect(problems.map(({ line }) => line)).toEqual([4, 5, 9, 10].map((event) => event * 3 + 1));
  });

  test.each(names)('%s is written back with the same picture and record times', async (name) => {
    const { read, write } = setUp();
    const timeline = await read(textOf(name), optionsFor(name));
    const written = await write(timeline);
    const recordTimes = (text) =>
      text.match(/\S{11} \S{11}(?= *\r?$)/gm).filter((pair) => /^[\d: ]+$/.test(pair));
    expect(recordTimes(written)).toEqual(recordTimes(textOf(name)));
    expect(pictureTable(await read(written))).toEqual(pictureTable(timeline));
  });
});

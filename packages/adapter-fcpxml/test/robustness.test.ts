import fcpxml from '@cueline/adapter-fcpxml';
import { CuelineError, Picture, placeMarkers, Timeline } from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRobust } from '#support/robustness';
import { EVERYTHING, setUp } from './fixtures.js';

test('passes the adapter checks', async () => {
  expect(await checkAdapter(fcpxml, { fixtures: [{ name: 'film.fcpxml', content: EVERYTHING }] })).toEqual(
    [],
  );
});

test('damaged files are read or refused', async () => {
  await expectRobust(fcpxml, [EVERYTHING], { words: [' lane="1"', ' enabled="0"', '<gap duration="1s"/>'] });
});

/** Damage to bytes mostly breaks the XML, so this changes values and names and leaves it well-formed. */
const rewired = fc
  .array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 5 })
  .map((edits) =>
    edits.reduce((text, [where, what, isName]) => {
      const pattern = isName ? /(?<=<)[\w-]+(?= [^<>]*\/>)/g : /(?<=<[\w-]+ [^<>]*=")[^"]*(?=")/g;
      const found = [...text.matchAll(pattern)];
      const words = [
        ...found.map(([word]) => word),
        ...(isName ? ['spine', 'audition', 'clip'] : ['', '0s', '-1s', '1/7s']),
      ];
      const { index = 0, 0: old = '' } = found[where % found.length] ?? {};
      return text.slice(0, index) + (words[what % words.length] ?? '') + text.slice(index + old.length);
    }, EVERYTHING),
  );

test('wrong values and elements are validated, and are read and written or refused', async () => {
  const { io } = setUp();
  await fc.assert(
    fc.asyncProperty(fc.noBias(rewired), async (text) => {
      const { findings } = await io.validate({ text }, { adapter: 'fcpxml' });
      expect(findings.filter(({ code }) => code === 'PLUGIN_FAILED')).toEqual([]);
      const content = await io.open({ text }, { adapter: 'fcpxml' }).then(
        ({ content }) => content,
        (error: unknown) => error,
      );
      if (content instanceof CuelineError) return void expect(content.code).toMatch(/^(FCPXML|XML)_/);
      if (!(content instanceof Timeline)) throw content;
      const { duration } = new Picture(content);
      expect(
        placeMarkers(content).filter(({ videoRange }) => videoRange.startTime.compare(duration) > 0),
      ).toEqual([]);
      const written = await io.writeToString(content, { adapter: 'fcpxml' });
      expect(await io.readFromString(written)).toBeInstanceOf(Timeline);
    }),
  );
});

import webvtt from '@cueline/adapter-webvtt';
import { CuelineError } from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METADATA, SUBTITLES } from './fixtures.js';
import { setUp } from './tracks.js';

test('the adapter passes the checks for any adapter', async () => {
  const fixtures = [SUBTITLES, METADATA].map((content) => ({ name: 'track.vtt', content }));
  expect(await checkAdapter(webvtt, { fixtures })).toEqual([]);
});

test('a damaged file is refused with its line, or read into something that can be written and read', async () => {
  const { read, write } = setUp();
  const insert = fc.constantFrom(
    '',
    '\n',
    '\n\n',
    '\0',
    '-->',
    '<',
    '&#',
    ':',
    '9',
    '999999999',
    '"',
    'null',
    'e999',
    '[]',
  );
  const edits = fc.array(fc.tuple(fc.nat(330), fc.nat(4), insert), { maxLength: 4 });
  const kind = fc.constantFrom(undefined, 'metadata', 'chapters', 'subtitles');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(SUBTITLES, METADATA),
      edits,
      fc.nat(80),
      kind,
      async (whole, edits, lost, kind) => {
        const text = edits.reduce(
          (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length),
          whole,
        );
        const timeline = await read(text.slice(0, text.length - lost), { kind }).catch((error) => error);
        if (timeline instanceof Error) {
          expect(timeline).toBeInstanceOf(CuelineError);
          expect(timeline.problem).toMatchObject({
            code: expect.stringMatching(/^WEBVTT_/),
            line: expect.any(Number),
          });
        } else {
          const written = await write(timeline);
          expect(await write(await read(written, { kind }))).toBe(written);
        }
      },
    ),
  );
});

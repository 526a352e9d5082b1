import { readdirSync, readFileSync } from 'node:fs';
import { parseOtio, stringifyOtio } from '@cueline/core';
import { hasShared, shared } from '#support/needs';
import { describe, expect, it } from 'vitest';
import type { Json } from './documents.js';

const STRING_OR_ODD_NUMBER = /"(?:[^"\\]|\\.)*"|-?(?:\d{16,}(?![\d.eE])|Inf(?:inity)?|NaN)|[-\d.eE+]+/g;
const RENAMED: Record<string, string> = { 'Sequence.1': 'Track.1', 'Filler.1': 'Gap.1' };

/** JSON in today's schema versions, with the numbers that JavaScript cannot read turned into text. */
function comparable(text: string): unknown {
  const quoted = text.replace(STRING_OR_ODD_NUMBER, (token) =>
    /^-?(?:\d{16,}|Inf|Infinity|NaN)$/.test(token) ? `"#${token.replace('inity', '')}"` : token,
  );
  return JSON.parse(quoted, (_, value: Json | null) => {
    const label = value?.OTIO_SCHEMA;
    if (!value || typeof label !== 'string') return value;
    // Old files have null for no name, which the reference library also turns into empty text.
    if (value.name === null) value.name = '';
    const { media_reference: media, range, ...rest } = value;
    if (label === 'Marker.1') return { ...rest, OTIO_SCHEMA: 'Marker.2', marked_range: range };
    if (label !== 'Clip.1') return { ...value, OTIO_SCHEMA: RENAMED[label] ?? label };
    return {
      ...rest,
      OTIO_SCHEMA: 'Clip.2',
      media_references: { DEFAULT_MEDIA: media ?? { OTIO_SCHEMA: 'MissingReference.1' } },
    };
  });
}

const files = hasShared()
  ? ['otio', 'annotations'].flatMap((folder) =>
      readdirSync(shared('corpus', folder))
        .filter((name) => name.endsWith('.otio'))
        .map((name) => `${folder}/${name}`),
    )
  : [];

describe.runIf(files.length > 0)('real files', () => {
  it.each(files)('%s comes back with nothing lost', (name) => {
    const text = readFileSync(shared('corpus', name), 'utf8');
    const written = stringifyOtio(parseOtio(text));
    expect(comparable(written)).toMatchObject(comparable(text) as Json);
    expect(stringifyOtio(parseOtio(written).clone())).toBe(written);
  });

  it('what 0.18.1 wrote comes back as equal JSON', () => {
    const { generated } = JSON.parse(readFileSync(shared('corpus/otio/compositions.json'), 'utf8')) as {
      generated: { timeline: Json }[];
    };
    const timelines = generated.map(({ timeline }) => timeline);
    expect(
      timelines.map((json): unknown => JSON.parse(stringifyOtio(parseOtio(JSON.stringify(json))))),
    ).toEqual(timelines);
  });
});

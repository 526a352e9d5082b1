import { readFileSync } from 'node:fs';
import { parseOtio, stringifyOtio, Timeline } from '@cueline/core';
import { expect, it } from 'vitest';
import { clip, problemOf, track } from '../model/build.js';
import { of, rewritten, type Json } from './documents.js';
import { withAdditions } from './with-additions.js';

const ITEM = 'metadata name source_range effects markers enabled color';
const MEDIA = 'metadata name available_range available_image_bounds';
/** The schemas of OpenTimelineIO 0.18.1 and their fields. */
const STOCK = {
  'Timeline.1': 'metadata name global_start_time tracks',
  'Stack.1': `${ITEM} children`,
  'Track.1': `${ITEM} children kind`,
  'Clip.2': `${ITEM} media_references active_media_reference_key`,
  'Transition.1': 'metadata name in_offset out_offset transition_type',
  'Marker.2': 'metadata name color marked_range comment',
  'TimeEffect.1': 'metadata name effect_name enabled',
  'ExternalReference.1': `${MEDIA} target_url`,
  'GeneratorReference.1': `${MEDIA} generator_kind parameters`,
  'TimeRange.1': 'duration start_time',
  'RationalTime.1': 'rate value',
};

it('writes additions as stock schemas with stock fields, and a format version', () => {
  const found = new Set<string>();
  const json = JSON.parse(stringifyOtio(withAdditions()), (_, value: Json | null) => {
    if (value?.OTIO_SCHEMA)
      found.add([value.OTIO_SCHEMA, ...Object.keys(value).slice(1)].map(String).join(' '));
    return value;
  }) as Json;
  expect(found).toEqual(new Set(Object.entries(STOCK).map((entry) => entry.join(' '))));
  expect(json.metadata).toEqual({ cueline: { formatVersion: 1 } });
});

it.each(['0.18.1', '0.14'])('reads them back from a file for %s', (target) => {
  expect(parseOtio(stringifyOtio(withAdditions(), { target })).isEquivalentTo(withAdditions())).toBe(true);
});

it('reads format version 1, which must stay readable for ever', () => {
  const text = readFileSync(new URL('format-1.otio', import.meta.url), 'utf8');
  expect(parseOtio(text).isEquivalentTo(withAdditions())).toBe(true);
});

it('leaves no trace in a timeline that uses none', () => {
  expect(stringifyOtio(new Timeline({ tracks: [track(clip('a', 0, 1))] }))).not.toContain('cueline');
});

it('keeps entries of its key that it does not know', () => {
  const metadata = { cueline: { later: [1], overlay: true } };
  expect(rewritten(of('Gap.1', { metadata })).metadata).toEqual({
    cueline: { ...metadata.cueline, formatVersion: 1 },
  });
});

it('refuses a newer format before it finds fault with anything else', () => {
  const text = stringifyOtio(withAdditions())
    .replace('"formatVersion": 1', '"formatVersion": 2')
    .replace('"todo"', '"poll"');
  expect(problemOf(() => parseOtio(text))).toMatchObject({
    code: 'OTIO_FORMAT_TOO_NEW',
    remedy: 'Update Cueline.',
  });
});

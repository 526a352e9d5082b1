import { parseOtio, stringifyOtio } from '@cueline/core';
import { expect, it } from 'vitest';
import { codeOf, gap, problemOf, track } from '../model/build.js';
import { of, rangeJson } from './documents.js';

it.each([
  ['', 1, 1],
  ['{\n  "a": 1,\n}', 3, 1],
  ['{\r\n  "a" 1}', 2, 7],
  ['{\n"a": [1,\n 2', 3, 3],
  ['{"a": "one\ntwo"}', 1, 11],
  ['{"a": 1,5}', 1, 9],
  ['{"a": 1.0}\n{}', 2, 1],
  [`{"a": "${'x'.repeat(40_000)}",\n"b": NaNa}`, 2, 9],
])('names the line and column of bad JSON %#', (text, line, column) => {
  expect(problemOf(() => parseOtio(text))).toMatchObject({ code: 'OTIO_MALFORMED', line, column });
});

it.each(['[]', '1', 'null', '{"name": "package"}'])('says that %s is not a timeline', (text) => {
  expect(codeOf(() => parseOtio(text))).toBe('OTIO_NOT_OTIO');
});

it('names the line, the path and the field of a wrong value', () => {
  const text =
    '{"OTIO_SCHEMA": "Track.1", "children": [\n{"OTIO_SCHEMA": "Gap.1", "metadata": {"a": [[1], 2.0]}},\n  {"OTIO_SCHEMA": "Gap.1", "name": 7}]}';
  expect(problemOf(() => parseOtio(text))).toMatchObject({
    code: 'OTIO_WRONG_SHAPE',
    line: 3,
    column: 3,
    place: '$.children[1]',
    message: '"name" should be text, but is 7.',
  });
});

it.each([
  of('Clip'),
  of('Timeline.1'),
  of('Track.1', { children: [of('Marker.2', { marked_range: rangeJson(0, 0) })] }),
  of('Gap.1', { source_range: of('TimeRange.1', { start_time: 0, duration: 1 }) }),
  of('LinearTimeWarp.1', { time_scalar: '0,5' }),
  of('ImageSequenceReference.1', { missing_frame_policy: 'guess' }),
])('refuses %j', (json) => {
  expect(codeOf(() => parseOtio(JSON.stringify(json)))).toBe('OTIO_WRONG_SHAPE');
});

it.each([0, 40_000])(
  'refuses nesting beyond the limit, %d characters in, unless that is raised',
  (padding) => {
    const nested = (depth: number) =>
      `{"OTIO_SCHEMA":"Gap.1","name":"${'x'.repeat(padding)}",\n"deep":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
    expect(parseOtio(nested(200)).unknownFields).toHaveProperty('deep');
    expect(problemOf(() => parseOtio(nested(201)))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      line: 2,
      column: 207,
    });
    expect(parseOtio(nested(201), { limits: { depth: 201 } }).unknownFields).toHaveProperty('deep');
    expect(codeOf(() => parseOtio(nested(100_000), { limits: { depth: Infinity } }))).toBe('LIMIT_EXCEEDED');
  },
);

it('refuses more items than the limit', () => {
  const text = stringifyOtio(track(gap(1), gap(1)));
  expect(stringifyOtio(parseOtio(text, { limits: { items: 3 } }))).toBe(text);
  expect(codeOf(() => parseOtio(text, { limits: { items: 2 } }))).toBe('LIMIT_EXCEEDED');
});

it('does not take brackets in names for nesting', () => {
  const name = '[{'.repeat(300);
  expect(parseOtio(JSON.stringify(of('Gap.1', { name })))).toMatchObject({ name });
});

it.each(['1.0', 'NaN'])('refuses %s as a key', (key) => {
  expect(codeOf(() => parseOtio(`{"OTIO_SCHEMA":"Gap.1",${key} :1}`))).toBe('OTIO_MALFORMED');
});

import {
  Box2d,
  Color,
  Gap,
  parseOtio,
  Rational,
  RationalTime,
  schemaOf,
  stringifyOtio,
  TimeTransform,
  UnknownSchema,
  V2d,
  type Problem,
  type SerializableCollection,
  type Track,
} from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edits } from '../algorithms/edits.js';
import { clip, codeOf, frames, range } from '../model/build.js';
import { of, rangeJson, rewritten } from './documents.js';

const withMetadata = (json: string) => parseOtio(`{"OTIO_SCHEMA":"Gap.1","metadata":${json}}`) as Gap;

it('gives any edit back', () => {
  fc.assert(
    fc.property(edits, fc.nat(4), (timeline, indent) => {
      expect(parseOtio(stringifyOtio(timeline, { indent })).isEquivalentTo(timeline)).toBe(true);
    }),
  );
});

it('lays the text out as JSON.stringify does', () => {
  const text = stringifyOtio(clip('a "b"', 0.5, 1.5, { metadata: { empty: {}, list: [1, [], null] } }));
  expect(text.replaceAll('24.0', '24')).toBe(`${JSON.stringify(JSON.parse(text), null, 4)}\n`);
});

describe('metadata', () => {
  it.each([
    ['9223372036854775807', 9223372036854775807n],
    ['-9223372036854775808', -9223372036854775808n],
    ['18446744073709551615', 18446744073709551615n],
    ['9007199254740991', 9007199254740991],
    ['NaN', NaN],
    ['Infinity', Infinity],
    ['-Infinity', -Infinity],
    ['1.0', 1],
    ['-0.0', -0],
    ['0.12345678901234566', 0.12345678901234566],
    ['"NaN, 1.0 and 12345678901234567890"', 'NaN, 1.0 and 12345678901234567890'],
    ['"\\" NaN \\\\"', '" NaN \\'],
  ])('keeps the value and the spelling of %s', (spelling, value) => {
    const json = `{"one":${spelling},"list":[${spelling}]}`;
    const gap = withMetadata(json);
    expect(gap.metadata).toEqual({ one: value, list: [value] });
    expect(stringifyOtio(gap.clone(), { indent: 0 })).toContain(json);
  });

  it('reads Inf as Infinity', () => {
    expect(withMetadata('{"a":Inf,"b":-Inf}').metadata).toEqual({ a: Infinity, b: -Infinity });
  });

  it('keeps keys such as __proto__ as plain data', () => {
    const json =
      '{"__proto__":{"polluted":1,"__proto__":2.0},"constructor":"c","toJSON":3,"hasOwnProperty":4}';
    const gap = withMetadata(json).clone();
    expect(Object.keys(gap.metadata)).toEqual(['__proto__', 'constructor', 'toJSON', 'hasOwnProperty']);
    expect('polluted' in gap.metadata).toBe(false);
    expect(stringifyOtio(gap, { indent: 0 })).toContain(json);
  });

  it('keeps any JSON', () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
        const text = JSON.stringify({ value });
        expect((JSON.parse(stringifyOtio(withMetadata(text))) as Gap).metadata).toEqual(JSON.parse(text));
      }),
    );
  });

  it('holds times, colours, boxes and objects', () => {
    const values = [
      frames(1),
      range(1, 2),
      new TimeTransform(frames(1), 2, 3),
      Color.ORANGE,
      new Box2d(new V2d(1, 2), new V2d(3, 4)),
      clip('a', 0, 1),
    ];
    expect((parseOtio(stringifyOtio(new Gap({ metadata: { values } }))) as Gap).metadata).toEqual({ values });
  });

  it('holds times that two doubles cannot', () => {
    const times = [Rational.of(2n ** 52n + 1n, 2n ** 40n + 3n), Rational.of(10n ** 30n + 1n, 7n ** 30n)].map(
      (value) => new RationalTime(value, 24),
    );
    const gap = new Gap({ metadata: { times } });
    expect(parseOtio(stringifyOtio(gap)).isEquivalentTo(gap)).toBe(true);
  });

  it('refuses to write what it could not read back', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    const codes = [new Map(), () => 1, Symbol('s'), loop].map((value) =>
      codeOf(() => stringifyOtio(new Gap({ metadata: { value } }))),
    );
    expect(codes).toEqual([
      'OTIO_UNSUPPORTED_VALUE',
      'OTIO_UNSUPPORTED_VALUE',
      'OTIO_UNSUPPORTED_VALUE',
      'OBJECT_CYCLE',
    ]);
  });
});

describe('what is unknown', () => {
  it('stays as it came: fields, even those named like methods', () => {
    const fields = '"future":[1.0],"clone":1,"parent":2,"__proto__":{"x":3}';
    expect(stringifyOtio(parseOtio(`{"OTIO_SCHEMA":"Gap.1",${fields}}`).clone(), { indent: 0 })).toContain(
      fields,
    );
  });

  it('stays as it came: objects', () => {
    const note = of('Note.7', { text: 'hi', when: rangeJson(1, 2) });
    const json = of('SerializableCollection.1', { metadata: {}, name: '', children: [note] });
    const [child] = (parseOtio(JSON.stringify(json)) as SerializableCollection).children;
    expect(child).toEqual(
      new UnknownSchema({
        originalSchemaName: 'Note',
        originalSchemaVersion: 7,
        data: { text: 'hi', when: range(1, 2) },
      }),
    );
    expect(rewritten(json)).toEqual(json);
  });

  it('keeps its place and length in a track, with a warning', () => {
    const effect = of('Wobble.1', { name: 'w', amount: 2 });
    const child = of('Shape.3', { source_range: rangeJson(0, 7), effects: [effect], sides: 5 });
    const problems: Problem[] = [];
    const json = of('Track.1', { children: [child] });
    const track = parseOtio(JSON.stringify(json), { warn: (one) => problems.push(one) }) as Track;
    expect(track.duration().value).toBe(7);
    expect([track, ...track.children].map((one) => schemaOf(one))).toEqual([
      { name: 'Track', version: 1 },
      { name: 'Shape', version: 3 },
    ]);
    expect(problems.map(({ code, place }) => `${code} ${place}`)).toEqual([
      'OTIO_UNKNOWN_SCHEMA $.children[0].effects[0]',
      'OTIO_UNKNOWN_SCHEMA $.children[0]',
    ]);
    expect(rewritten(json).children).toEqual([child]);
  });
});

it.each(['', '\x7f', '\\u007F'])('tells a whole float from text that looks like one, after %j', (start) => {
  const text = `{"OTIO_SCHEMA":"Gap.1","metadata":{"a":"${start}1.0, 2.0]","b":[1.0,2,-3.0],"c":[1,2.0]}}`;
  const written = stringifyOtio(parseOtio(text), { indent: 0 });
  expect(written).toContain(`{"a":"${start && '\x7f'}1.0, 2.0]","b":[1.0,2,-3.0],"c":[1,2.0]}`);
});

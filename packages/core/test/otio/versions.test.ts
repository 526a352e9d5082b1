import {
  Clip,
  ExternalReference,
  Gap,
  MissingReference,
  parseOtio,
  SerializableObjectWithMetadata,
  stringifyOtio,
  Track,
  type Marker,
  type Problem,
  type SchemaDefinition,
  type Transition,
} from '@cueline/core';
import { describe, expect, it } from 'vitest';
import { clip, codeOf, inFrames, range } from '../model/build.js';
import { of, rangeJson, read, rewritten, timeJson, type Json } from './documents.js';

describe('old versions', () => {
  it('upgrade', () => {
    const markers = [of('Marker.1', { range: rangeJson(3, 1) })];
    const children = [
      of('Clip.1', { media_reference: of('ExternalReference.1', { target_url: 'a.mov' }), markers }),
      of('Clip.1', { media_reference: null }),
      of('Filler.1'),
    ];
    const track = read(of('Sequence.1', { children })) as Track;
    expect([track, ...track.children].map((one) => one.constructor)).toEqual([Track, Clip, Clip, Gap]);
    const clips = track.findClips();
    expect(clips.map((one) => one.mediaReference)).toEqual([
      new ExternalReference({ targetUrl: 'a.mov' }),
      new MissingReference(),
    ]);
    expect(inFrames(clips[0]?.markers[0]?.markedRange)).toEqual([3, 1]);
  });

  it('can be written for 0.14, with a warning of lost references', () => {
    const problems: Problem[] = [];
    const mediaReferences = {
      full: new MissingReference(),
      proxy: new ExternalReference({ targetUrl: 'p.mov' }),
    };
    const text = stringifyOtio(new Clip({ mediaReferences, activeMediaReferenceKey: 'proxy' }), {
      target: '0.14',
      warn: (one) => problems.push(one),
    });
    const json = JSON.parse(text) as Json;
    expect(json).toMatchObject(of('Clip.1', { media_reference: { target_url: 'p.mov' } }));
    expect(Object.keys(json).filter((key) => key.includes('media'))).toEqual(['media_reference']);
    expect(problems.map(({ code }) => code)).toEqual(['OTIO_MEDIA_REFERENCES_DROPPED']);
  });

  it('read back the same after a downgrade', () => {
    const original = clip('a', 1, 2);
    expect(parseOtio(stringifyOtio(original, { target: '0.14.0' })).isEquivalentTo(original)).toBe(true);
    expect(codeOf(() => stringifyOtio(original, { target: '0.13' }))).toBe('OTIO_UNKNOWN_TARGET');
  });
});

describe('the next release', () => {
  const marker = (color: Json) =>
    of('Marker.3', { marked_range: rangeJson(0, 0), color: of('Color.1', color) });

  it('has colour objects on markers, which are kept where a name does not say it all', () => {
    expect(read(marker({ r: 0, g: 1, b: 0, a: 1, name: 'Green' }))).toMatchObject({
      color: 'GREEN',
      metadata: {},
    });
    const navy = { r: 0.1, g: 0, b: 0.8, a: 1, name: 'Navy' };
    expect((read(marker(navy)) as Marker).color).toBe('BLUE');
    expect(rewritten(marker(navy))).toMatchObject(of('Marker.2', { metadata: { cueline: { color: navy } } }));
  });

  it('can disable a transition', () => {
    const transition = (enabled: boolean) =>
      of('Transition.1', { in_offset: timeJson(1), out_offset: timeJson(1), enabled });
    expect((read(transition(false)) as Transition).enabled).toBe(false);
    expect([false, true].map((enabled) => rewritten(transition(enabled)).enabled)).toEqual([
      false,
      undefined,
    ]);
  });

  it('is the last that is read', () => {
    expect([of('Marker.4'), of('Clip.3')].map((json) => codeOf(() => read(json)))).toEqual(
      Array(2).fill('SCHEMA_VERSION_UNSUPPORTED'),
    );
  });
});

describe('a custom schema', () => {
  class Note extends SerializableObjectWithMetadata {
    text = '';
    span = range(0, 0);
  }
  const note: SchemaDefinition = {
    name: 'Note',
    version: 2,
    type: Note,
    upgrades: { 2: ({ body, ...rest }) => ({ ...rest, text: body }) },
    downgrades: { 2: ({ text, ...rest }) => ({ ...rest, body: text }) },
  };
  const old = JSON.stringify(of('Note.1', { metadata: {}, name: 'n', body: 'hi', span: rangeJson(1, 2) }));

  it('upgrades, clones and downgrades', () => {
    const object = parseOtio(old, { schemas: [note] }).clone();
    expect(object).toStrictEqual(Object.assign(new Note({ name: 'n' }), { text: 'hi', span: range(1, 2) }));
    expect(JSON.parse(stringifyOtio(object, { schemas: [note] }))).toMatchObject(
      of('Note.2', { text: 'hi' }),
    );
    expect(JSON.parse(stringifyOtio(object, { schemas: [note], schemaVersions: { Note: 1 } }))).toEqual(
      JSON.parse(old),
    );
  });

  it('may extend a clip', () => {
    class Take extends Clip {
      rating = 0;
    }
    const schemas = [{ name: 'Take', version: 1, type: Take }];
    const track = new Track({
      children: [Object.assign(new Take({ sourceRange: range(0, 5) }), { rating: 3 })],
    });
    expect(parseOtio(stringifyOtio(track, { schemas }), { schemas }).isEquivalentTo(track)).toBe(true);
  });

  it.each([
    ['SCHEMA_NOT_REGISTERED', () => stringifyOtio(new Note())],
    ['SCHEMA_ALREADY_REGISTERED', () => parseOtio(old, { schemas: [{ ...note, name: 'Clip' }] })],
    ['INVALID_SCHEMA', () => parseOtio(old, { schemas: [{ ...note, version: 0 }] })],
    [
      'SCHEMA_MIGRATION_FAILED',
      () => parseOtio(old, { schemas: [{ ...note, upgrades: { 2: () => JSON.parse('') as Json } }] }),
    ],
    [
      'SCHEMA_VERSION_UNSUPPORTED',
      () =>
        stringifyOtio(new Note(), { schemas: [{ ...note, downgrades: {} }], schemaVersions: { Note: 1 } }),
    ],
  ])('throws %s', (code, action) => {
    expect(codeOf(action)).toBe(code);
  });
});

import { parseInstant, recordingTimeline, SampleIndex, samplesOf } from '@cueline/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { at, thrown } from '../edits.js';

const indexOf = (rows) =>
  samplesOf(
    recordingTimeline({
      samples: rows.map(([seconds, metric, value]) => ({ time: at(seconds), metric, value })),
    }),
  );

test('samples in any order come out sorted, and the last value at an instant wins', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(30), fc.nat(500)), { minLength: 1, maxLength: 200 }), (pairs) => {
      const series = indexOf(pairs.map(([seconds, watts]) => [seconds, 'power', watts])).get('power');
      const expected = [...new Map(pairs)].sort(([a], [b]) => a - b);
      expect([...series.timesMs]).toEqual(expected.map(([seconds]) => at(seconds)));
      expect([...series.values]).toEqual(expected.map(([, watts]) => watts));
    }),
  );
});

test('a recording runs to one second past its last sample', () => {
  const samples = [3, 10].map((seconds) => ({ time: new Date(at(seconds)), metric: 'power', value: 0 }));
  expect(recordingTimeline({ samples }).duration().toSeconds()).toBe(8);
});

test("metrics are in the table's order, then a plugin's own", () => {
  const index = indexOf([
    [0, 'lactate', 2],
    [0, 'power', 1],
    [0, 'location', { latitude: 1, longitude: 2, altitude: 3 }],
  ]);
  expect(index.metrics).toEqual(['location', 'altitude', 'power', 'lactate']);
});

test('values are interpolated, but not across a dropout, and counted ones stay whole', () => {
  const index = indexOf(
    ['speed', 'heartRate'].flatMap((metric) => [
      [0, metric, 100],
      [10, metric, 103],
      [21, metric, 0],
    ]),
  );
  expect([5, 10.5, 11, 15].map((seconds) => index.get('speed').valueAt(at(seconds)))).toEqual([
    101.5,
    103,
    undefined,
    undefined,
  ]);
  expect(index.get('heartRate').valueAt(at(4))).toBe(101);
});

test('a position is interpolated the short way across the 180th meridian', () => {
  const index = indexOf([
    [0, 'location', { latitude: 0, longitude: 179 }],
    [4, 'location', { latitude: 4, longitude: -179 }],
  ]);
  expect(index.get('location').valueAt(at(3))).toEqual({ latitude: 3, longitude: -179.5 });
});

test.each([
  [NaN, 1],
  [0, NaN],
  [0, '7'],
  [0, undefined],
])('a sample at %s of %s is refused', (seconds, value) => {
  expect(thrown(() => indexOf([[seconds, 'power', value]])).code).toMatch(/^INVALID_SAMPLE/);
});

test('an index survives JSON', () => {
  const index = indexOf([
    [0.25, 'speed', 1 / 3],
    [1, 'location', { latitude: -1e-9, longitude: 2 }],
  ]);
  expect(SampleIndex.fromJSON(JSON.parse(JSON.stringify(index))).equals(index)).toBe(true);
});

test('instants agree with Date, and one with no zone is UTC', () => {
  const dates = fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.constantFrom('Z', '+05:45', '-07:00'), (date, zone) => {
      const local = date.toISOString().slice(0, -1);
      expect([parseInstant(local + zone), parseInstant(local)]).toEqual([
        Date.parse(local + zone),
        date.getTime(),
      ]);
    }),
  );
});

test.each([
  '2025-02-30T10:00:00Z',
  '01/06/2025 10:00',
  '2025-06-01',
  '2025-06-01T25:00:00Z',
  '2025-06-01T10:00:00 CEST',
])('%s is no instant', (text) => expect(parseInstant(text)).toBeUndefined());

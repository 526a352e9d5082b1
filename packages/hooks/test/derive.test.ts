import {
  Clip,
  ExternalReference,
  RationalTime,
  samplesOf,
  stringifyOtio,
  synchronize,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEGREE_METRES, ioWith, ride, START_MS } from './rides.js';

const north = (metres) => ({ latitude: 46 + metres / DEGREE_METRES, longitude: 8 });

async function derived(timeline) {
  const { io, diagnostics } = ioWith('derive', {});
  const read = await io.readFromString(stringifyOtio(timeline), { adapter: 'otio' });
  const values = Object.fromEntries(samplesOf(read).series.map((one) => [one.metric, [...one.values]]));
  return { ...values, io, read, codes: diagnostics.map(({ code }) => code) };
}
const each = (count, value) => Array.from({ length: count }, (_, at) => value(at));

describe('derive', () => {
  test('gives a steady climb its distance, speed, grade and ascent from the first sample to the last', async () => {
    const result = await derived(ride(60, (at) => ({ location: north(at * 4), altitude: 900 + at / 5 })));
    expect(result.distance).toEqual(each(60, (at) => at * 4));
    expect(result.speed).toEqual(each(60, () => 4));
    expect(result.grade).toEqual(each(60, () => 5));
    expect(result.ascent).toEqual(each(60, (at) => at / 5));
    expect(result.codes).toEqual([]);
  });

  test('keeps what was recorded, and fills only the dropouts of speed', async () => {
    const point = (at) => ({
      location: north(at * 4),
      distance: 7,
      speed: at < 5 || at > 24 ? 9 : undefined,
    });
    const { distance, speed } = await derived(ride(30, point));
    expect(distance).toEqual(each(30, () => 7));
    expect(speed).toEqual(each(30, (at) => (at < 5 || at > 24 ? 9 : 4)));
  });

  test('works from the recorded distance indoors, across a reset', async () => {
    const { speed, grade } = await derived(
      ride(60, (at) => ({ distance: (at % 30) * 3, altitude: -0.3 * at })),
    );
    expect([new Set(speed), new Set(grade)]).toEqual([new Set([3]), new Set([-10])]);
  });

  test('does not let a pause slow the samples beside it', async () => {
    const { speed } = await derived(
      ride(10, (at) => ({ second: at < 5 ? at : at + 60, location: north(at * 4) })),
    );
    expect(speed).toEqual(each(10, () => 4));
  });

  test('follows a logger that writes twice a minute', async () => {
    const result = await derived(
      ride(4, (at) => ({ second: at * 30, location: north(at * 150), altitude: at * 6 })),
    );
    expect([result.speed, result.grade, result.ascent]).toEqual([
      [5, 5, 5, 5],
      [4, 4, 4, 4],
      [0, 6, 12, 18],
    ]);
  });

  test('crosses the 180th meridian the short way', async () => {
    const { distance } = await derived(
      ride(2, (at) => ({ location: { latitude: 0, longitude: [179.9999, -179.9999][at] } })),
    );
    expect(distance[1]).toBeCloseTo(0.0002 * DEGREE_METRES, 1);
  });

  test('leaves out a false fix', async () => {
    const { distance, speed, codes } = await derived(
      ride(20, (at) => ({ location: north(at === 9 ? 50_000 : at * 4) })),
    );
    expect([distance.at(-1), new Set(speed), codes]).toEqual([
      17 * 4,
      new Set([4]),
      ['DERIVE_POSITION_JUMP'],
    ]);
  });

  test('finds no hills in the noise of a flat road', async () => {
    const noise = fc.sample(fc.noBias(fc.integer({ min: -100, max: 100 })), { numRuns: 600, seed: 1 });
    const { ascent, grade } = await derived(
      ride(600, (at) => ({ location: north(at * 5), altitude: noise[at] / 100 })),
    );
    expect(ascent.at(-1)).toBe(0);
    expect(Math.max(...grade.slice(8, -8).map(Math.abs))).toBeLessThan(2.5);
  });

  test('takes a change of altitude during a rest for drift', async () => {
    const point = (at) => ({
      second: at < 20 ? at : at + 1000,
      location: north(at * 4),
      altitude: at < 20 ? 150 : 195,
    });
    const { grade, ascent } = await derived(ride(40, point));
    expect([new Set(grade), ascent.at(-1)]).toEqual([new Set([0]), 0]);
  });

  test('adds up the climbs and not the descents', async () => {
    const heights = [0, 20, 19, 30, 10, 12, 5, 45];
    const { ascent } = await derived(ride(8, (at) => ({ second: at * 8, altitude: heights[at] })));
    expect(ascent).toEqual([0, 20, 20, 30, 30, 30, 30, 70]);
  });

  const climb = ride(200, (at) => ({ location: north(at * 4), altitude: at / 5 }));
  const shot = (start) =>
    new Clip({
      sourceRange: new TimeRange(new RationalTime(start, 1), new RationalTime(2, 1)),
      mediaReference: new ExternalReference({ capture: { capturedAtMs: START_MS, source: 'project' } }),
    });
  const edit = () => new Timeline({ tracks: [new Track({ children: [shot(100), shot(20)] })] });

  test("is right on a clip's first frame", async () => {
    const { io, read } = await derived(climb);
    const track = await io.writeToString(synchronize(edit(), [read]).timeline, { adapter: 'webvtt' });
    const first = JSON.parse(/^\[.*/m.exec(track)[0]).map(({ metric, value }) => [metric, value]);
    expect(Object.fromEntries(first)).toMatchObject({ distance: 400, speed: 4, grade: 5, ascent: 20 });
  });

  test('warns when the recording is already cut', async () => {
    expect((await derived(synchronize(edit(), [climb]).timeline)).codes).toEqual(['DERIVE_AFTER_CUT']);
  });
});

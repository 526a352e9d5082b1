import { placeMarkers, samplesOf, summarizeCoverage, synchronize } from '@cueline/core';
import { expect, test } from 'vitest';
import { at, clip, edit, ride, shown, thrown } from '../edits.js';

const whole = () => edit([clip('A', 0, 100)]);
const strap = (bpm, silentFrom = 0, silentTo = 0) =>
  ride(0, 100, { heartRate: (second) => (second > silentFrom && second < silentTo ? undefined : bpm) });
const heartRates = ({ timeline }) => [...samplesOf(timeline).get('heartRate').values];

test('of two straps the first wins, and they never interleave', () => {
  const halfASecondLater = { timeline: strap(60), offsetSeconds: 0.5 };
  expect(heartRates(synchronize(edit([clip('A', 0, 90)]), [strap(150), halfASecondLater]))).toEqual(
    Array(92).fill(150),
  );
});

test.each([
  [10, 0],
  [11, 10],
])('a silence of %i s is filled with %i samples of the second', (silence, filled) => {
  const rates = heartRates(synchronize(whole(), [strap(150, 20, 20 + silence), strap(60)]));
  expect(rates.filter((bpm) => bpm === 60)).toHaveLength(filled);
});

test('ignored metrics go before priority is decided, and the summary says which file gave which', () => {
  const watch = {
    name: 'watch.fit',
    timeline: ride(0, 100, { heartRate: () => 90, distance: () => 1 }),
    ignore: ['heartRate'],
  };
  const result = synchronize(whole(), [watch, { name: 'strap.tcx', timeline: strap(150) }]);
  expect(new Set(heartRates(result))).toEqual(new Set([150]));
  expect(summarizeCoverage(result.coverage)).toContain(
    'Metrics: distance from watch.fit; heartRate from strap.tcx.',
  );
});

test('an unknown metric to ignore is an error that names the file', () => {
  const error = thrown(() =>
    synchronize(whole(), [{ name: 'a.tcx', timeline: strap(1), ignore: ['pulse'] }]),
  );
  expect(error.problem).toMatchObject({ code: 'UNKNOWN_METRIC', file: 'a.tcx' });
});

test('a clip may span recordings, and the pause between them is not covered', () => {
  const { timeline, coverage } = synchronize(whole(), [ride(60, 100), ride(0, 30)]);
  expect([10, 45, 70].map((seconds) => shown(timeline, seconds))).toEqual([10, undefined, 70]);
  expect(coverage.coveredSeconds).toBe(70);
  expect(summarizeCoverage(coverage)[0]).toBe('Data for 1 min 10 s of 1 min 40 s (70%).');
});

test("a recording's offset moves its samples and its laps", () => {
  const timeline = ride(0, 100, undefined, { laps: [{ startMs: at(0) }, { startMs: at(40) }] });
  const synced = synchronize(edit([clip('A', 30, 20, { speed: 2 })]), [
    { timeline, offsetSeconds: 10 },
  ]).timeline;
  expect(shown(synced, 0)).toBe(20);
  expect(
    placeMarkers(synced).map(({ marker, videoRange }) => [marker.name, videoRange.startTime.toSeconds()]),
  ).toEqual([
    ['Lap 1', 0],
    ['Lap 2', 10],
  ]);
});

test('with no edit, video time is the time since the first sample', () => {
  const { timeline } = synchronize(undefined, [ride(50, 60), ride(20, 30)]);
  expect([timeline.duration().toSeconds(), shown(timeline, 0), shown(timeline, 35)]).toEqual([40, 20, 55]);
});

test('syncing a synced timeline again replaces its data', () => {
  const first = synchronize(whole(), [strap(150)]).timeline;
  expect(new Set(heartRates(synchronize(first, [strap(60)])))).toEqual(new Set([60]));
});

test('an edit given as a recording is refused', () => {
  expect(thrown(() => synchronize(undefined, [whole()])).code).toBe('NOT_A_RECORDING');
});

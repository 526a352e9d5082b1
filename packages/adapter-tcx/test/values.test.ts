import tcx from '@cueline/adapter-tcx';
import { iso, readRecording } from '#support/recordings';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { point, position, pulse, workout } from './workout.js';

const read = (text) => readRecording(tcx, text);

describe('times', () => {
  const at = (time) => `\n<Trackpoint><Time>${time}</Time><Cadence>1</Cadence></Trackpoint>`;

  it('agree with Date, whatever the time before was', async () => {
    const zone = fc.constantFrom(['Z', 0], ['', 0], ['+01:00', 3600], ['-09:30', -34200]);
    const fraction = fc.constantFrom(0, 0, 0.5, 0.125);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(5000), fraction, zone), { minLength: 1 }), async (times) => {
        const points = times.map(([whole, part, [suffix, ahead]]) =>
          at(iso(whole + part + ahead).replace(whole % 2 ? 'Z' : /(\.000)?Z/, suffix)),
        );
        const expected = [...new Set(times.map(([whole, part]) => whole + part))].sort((a, b) => a - b);
        expect((await read(workout(...points))).series.cadence.map(([second]) => second)).toEqual(expected);
      }),
    );
  });

  it('in another spelling are reported with their line, and refused if there is no other', async () => {
    const { diagnostics } = await read(workout(pulse(0), at('01/06/2025 08:00:01')));
    expect(diagnostics).toMatchObject([{ code: 'RECORDING_BAD_TIME', severity: 'warning', line: 3 }]);
    await expect(read(workout(at('01/06/2025 08:00:01')))).rejects.toMatchObject({
      problem: { code: 'RECORDING_BAD_TIME', line: 2 },
    });
  });
});

describe('numbers', () => {
  const distances = (...texts) =>
    read(workout(...texts.map((text, at) => point(at, `<DistanceMeters>${text}</DistanceMeters>`))));

  it.each([
    [' 12.5 ', 12.5, undefined],
    ['1e2', 100, undefined],
    ['0e0', 0, undefined],
    ['+.5', 0.5, undefined],
    [' 0b1', undefined, 'RECORDING_BAD_NUMBER'],
    ['0x0', undefined, 'RECORDING_BAD_NUMBER'],
    ['12,5', 12.5, 'RECORDING_DECIMAL_COMMA'],
    ['0,125', 0.125, 'RECORDING_DECIMAL_COMMA'],
    ['1,250', undefined, 'RECORDING_AMBIGUOUS_NUMBER'],
    ['1.250,5', undefined, 'RECORDING_BAD_NUMBER'],
    ['12 m', undefined, 'RECORDING_BAD_NUMBER'],
    ['0x10', undefined, 'RECORDING_BAD_NUMBER'],
    ['1e999', undefined, 'RECORDING_BAD_NUMBER'],
    ['undefined', undefined, 'RECORDING_NO_VALUE'],
    ['\u00a0', undefined, undefined],
    ['', undefined, undefined],
  ])('%j is %s', async (text, value, code) => {
    const { series, diagnostics } = await distances(1, 2, 3, text);
    expect(series.distance[3]?.[1]).toBe(value);
    expect(diagnostics).toMatchObject(code ? [{ code, line: 5 }] : []);
  });

  it('"1,250" is a decimal if a later number has a decimal comma', async () => {
    expect((await distances('1,250', '2,5')).series.distance).toEqual([
      [0, 1.25],
      [1, 2.5],
    ]);
  });

  it('that are no position are left out and reported', async () => {
    const places = [
      [0, 0],
      [91, 8],
      [46, ''],
      [0, 8],
    ];
    const { series, diagnostics } = await read(
      workout(...places.map((place, at) => point(at, position(...place)))),
    );
    expect(series.location).toEqual([[3, { latitude: 0, longitude: 8 }]]);
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual([
      'RECORDING_NO_FIX 2',
      'RECORDING_BAD_POSITION 3',
      'RECORDING_BAD_POSITION 4',
    ]);
  });
});

describe('values that no sensor measured', () => {
  it.each([
    ['HeartRateBpm', 'heartRate', 255, 'RECORDING_NO_VALUE'],
    ['Cadence', 'cadence', 255, 'RECORDING_NO_VALUE'],
    ['Watts', 'power', 65535, 'RECORDING_NO_VALUE'],
    ['Speed', 'speed', '-1.0', 'RECORDING_NO_VALUE'],
    ['Speed', 'speed', 'Infinity', 'RECORDING_NO_VALUE'],
    ['AltitudeMeters', 'altitude', -20000, 'RECORDING_NO_VALUE'],
    ['HeartRateBpm', 'heartRate', 999, 'RECORDING_IMPOSSIBLE_VALUE'],
    ['Cadence', 'cadence', -2147483648, 'RECORDING_IMPOSSIBLE_VALUE'],
  ])('<%s>, the %s, is left out if it is %s', async (tag, metric, value, code) => {
    const { series, diagnostics } = await read(
      workout(point(0, `<${tag}>90</${tag}>`), point(1, `<${tag}>${value}</${tag}>`)),
    );
    expect(series).toEqual({ [metric]: [[0, 90]] });
    expect(diagnostics).toMatchObject([{ code, line: 3 }]);
  });

  it('are not confused with rare true values beyond a marker', async () => {
    const { series, codes } = await read(
      workout(point(0, '<AltitudeMeters>-1200</AltitudeMeters><Cadence>260</Cadence><Speed>80</Speed>')),
    );
    expect([series, codes]).toEqual([{ altitude: [[0, -1200]], cadence: [[0, 260]], speed: [[0, 80]] }, []]);
  });

  it('are counted when they repeat', async () => {
    const { diagnostics } = await read(
      workout(pulse(0), ...Array.from({ length: 500 }, (_, at) => pulse(at, 255))),
    );
    expect(diagnostics).toMatchObject([{ code: 'RECORDING_NO_VALUE', line: 3, count: 500 }]);
  });
});

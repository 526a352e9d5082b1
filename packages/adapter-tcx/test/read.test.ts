import tcx from '@cueline/adapter-tcx';
import { hasShared } from '#support/needs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkRealFiles, iso, readOrRefuse, readRealFile, readRecording } from '#support/recordings';
import { activity, database, lap, point, position, pulse, ride, workout } from './workout.js';

const read = (text, settings) => readRecording(tcx, text, settings);

describe('reading TCX', () => {
  it('reads every metric, zero included, and the sport', async () => {
    const { series, timeline, codes } = await read(ride);
    expect(Object.fromEntries(Object.entries(series).map(([metric, all]) => [metric, all[4]]))).toEqual({
      location: [4, { latitude: 46.54, longitude: 8.07 }],
      distance: [4, 500],
      altitude: [4, -3.5],
      cadence: [4, 0],
      heartRate: [4, 144],
      power: [4, 210],
      speed: [4, 8.25],
    });
    expect([timeline.metadata.sport, codes]).toEqual(['Biking', []]);
  });

  it('gives the same result with prefixes, comments, CDATA and character references', async () => {
    const dressed = ride
      .replace(/<(\/?)(?=[A-Z])/g, '<$1t:')
      .replace('>142<', '> 1<!-- c --><![CDATA[4]]>&#50;\n<')
      .replace('"Biking"', "'Biking'");
    expect((await read(dressed)).series).toEqual((await read(ride)).series);
  });

  it('prefers a running cadence to a cycling cadence of zero', async () => {
    const both = (first) =>
      `<Cadence>${first}</Cadence><Extensions><TPX><RunCadence>88</RunCadence></TPX></Extensions>`;
    expect((await read(workout(point(0, both(0)), point(1, both(70))))).series.cadence).toEqual([
      [0, 88],
      [1, 70],
    ]);
  });

  it('reads all the sports of a multisport session, with laps and transitions as markers', async () => {
    const transition = `<Transition StartTime="${iso(3)}"><Track>${pulse(4)}</Track></Transition>`;
    const { series, laps, timeline } = await read(
      database(`<Activities><MultiSportSession>
        <FirstSport>${activity('Other', lap(iso(0), pulse(0), pulse(1)))}</FirstSport>
        <NextSport>${transition}${activity('Running', lap(iso(6), pulse(7)))}</NextSport>
      </MultiSportSession></Activities>`),
    );
    expect(series.heartRate.map(([second]) => second)).toEqual([0, 1, 4, 7]);
    expect(laps).toEqual([
      ['lap', 0],
      ['lap', 3],
      ['lap', 6],
    ]);
    expect(timeline.metadata.sport).toBe('Other, Running');
  });

  it.each(['soon', iso(7200), iso(-7200)])('starts a lap at its first point if it says %s', async (start) => {
    const { laps, codes } = await read(
      database(activity('Other', lap(iso(0), pulse(0)), lap(start, pulse(5), pulse(6)))),
    );
    expect([laps, codes]).toEqual([
      [
        ['lap', 0],
        ['lap', 5],
      ],
      ['TCX_LAP_START'],
    ]);
  });

  it('reads a course, with a warning', async () => {
    const { series, codes } = await read(
      database(`<Courses><Course><Lap/><Track>${pulse(0)}</Track></Course></Courses>`),
    );
    expect([series, codes]).toEqual([{ heartRate: [[0, 100]] }, ['RECORDING_PLANNED_COURSE']]);
  });

  it('refuses XML of another kind, and warns of a file with no points', async () => {
    await expect(read('<gpx/>')).rejects.toMatchObject({ code: 'RECORDING_WRONG_FORMAT' });
    expect((await read(workout())).codes).toEqual(['RECORDING_EMPTY']);
  });
});

describe('times', () => {
  const at = (time) => `\n<Trackpoint><Time>${time}</Time><Cadence>1</Cadence></Trackpoint>`;

  it('agree with Date, whatever the time before was', async () => {
    const zone = fc.constantFrom(['Z', 0], ['', 0], ['+01:00', 3600], ['-09:30', -34200]);
    const fraction = fc.constantFrom(0, 0, 0.5);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(130), fraction, zone), { minLength: 1 }), async (times) => {
        const points = times.map(([whole, part, [suffix, ahead]]) =>
          at(iso(whole + part + ahead).replace('Z', suffix)),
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

describe('damaged files', () => {
  it('give exactly their whole points and a warning when cut off anywhere', async () => {
    const whole = Object.entries((await read(ride)).series);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: ride.length - 1 }), async (length) => {
        const head = ride.slice(0, length);
        const count = head.split('</Trackpoint>').length - 1;
        const result = await readOrRefuse(tcx, head);
        const series = Object.fromEntries(whole.map(([metric, all]) => [metric, all.slice(0, count)]));
        expect(result && [result.series, result.codes]).toEqual(
          count ? [series, ['RECORDING_CUT_OFF']] : undefined,
        );
      }),
    );
  });

  it('are refused by a strict read when cut off', async () => {
    await expect(read(ride.slice(0, -200), { strict: true })).rejects.toMatchObject({ code: 'STRICT' });
  });

  it('end in a result or a located error when mutated', async () => {
    const edit = fc.tuple(
      fc.nat(ride.length),
      fc.nat(6),
      fc.string({ unit: fc.constantFrom(...'<>/&"-,9e '), maxLength: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        await readOrRefuse(
          tcx,
          edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), ride),
        );
      }),
    );
  });
});

describe.runIf(hasShared())('real TCX files', () => {
  it('give their independent figures', () =>
    checkRealFiles(tcx, { 'course.tcx': ['RECORDING_PLANNED_COURSE'] }));

  it.each(['concept2', 'honeybee-canyon-cycle', 'triathlon'])(
    '%s reads without a diagnostic',
    async (name) => {
      const { series, codes } = await readRealFile(tcx, `ride/${name}.tcx`);
      expect([codes, 'heartRate' in series]).toEqual([[], true]);
    },
  );
});

import { cuePayloadSchema } from '@cueline/adapter-webvtt';
import { Rational, recordingTimeline } from '@cueline/core';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { cuesOf, cut, gap, outline, recording, setUp, steadyRide } from './tracks.js';

const ride = steadyRide(100);
const write = (timeline, options) => setUp().write(timeline, options);
const payloads = async (timeline, options) =>
  cuesOf(await write(timeline, options)).map(({ text }) => JSON.parse(text));
const YEARS = 10 * 365 * 86_400;

describe('recorded values', () => {
  test('a recording is written in real time, in the order of the metric table', async () => {
    const timeline = recording([
      [0, 'distance', 80],
      [0, 'altitude', 900],
      [0, 'location', { latitude: 46.5, longitude: 8.07 }],
      [2, 'heartRate', 0],
      [2, 'altitude', 901],
      [2.5, 'location', { latitude: 46.6, longitude: 8 }],
    ]);
    expect(await write(timeline)).toBe(`WEBVTT

1.1
00:00:00.000 --> 00:00:01.000
[{"metric":"location","value":{"latitude":46.5,"longitude":8.07,"altitude":900}},{"metric":"distance","value":80}]

1.2
00:00:02.000 --> 00:00:03.000
[{"metric":"altitude","value":901},{"metric":"heartRate","value":0},{"metric":"location","value":{"latitude":46.6,"longitude":8}}]
`);
  });

  test('cues restart at a cut and never cross one', async () => {
    expect(outline(await write(cut(ride, [10, 1.5], [50, 2], gap(1), [70, 1])))).toEqual([
      ['1.1', 0, 1, [10]],
      ['1.2', 1, 1.5, [11]],
      ['2.1', 1.5, 2.5, [50]],
      ['2.2', 2.5, 3.5, [51]],
      ['3.1', 4.5, 5.5, [70]],
    ]);
  });

  test('in reverse, the first frame is in and the end is out; a freeze gets snapshots', async () => {
    expect(outline(await write(cut(ride, [20, 2, -2], [30.5, 2, 0])))).toEqual([
      ['1.1', 0, 1, [20, 19]],
      ['1.2', 1, 2, [18, 17]],
      ['2.1', 2, 3, [30.5]],
      ['2.2', 3, 4, [30.5]],
    ]);
  });

  test('a last cue that rounds to nothing gives its samples to the one before', async () => {
    expect(outline(await write(cut(ride, [10, 1.0004])))).toEqual([['1.1', 0, 1, [10, 11]]]);
  });

  test('a segment that rounds to nothing gives its samples to the one before, else after', async () => {
    const timeline = cut(ride, [5, 0.0001], [10, 1], [20, 0.0001], [30.5, 1.25, 0.25], [40, 0.0001]);
    expect(outline(await write(timeline))).toEqual([
      ['1.1', 0, 1, [5, 10, 20]],
      ['2.1', 2, 2.25, [40]],
    ]);
  });

  test('with no neighbour to take them, there is a warning', async () => {
    const { write, codes } = setUp();
    expect(outline(await write(cut(ride, [5, 0.0001], gap(1), [10, 1])))).toEqual([['1.1', 1, 2, [10]]]);
    expect(codes()).toEqual(['WEBVTT_TOO_SHORT']);
  });

  test('times are rounded once, so that thirds of a second do not drift', async () => {
    const cues = outline(
      await write(cut(steadyRide(4000), [0, 4000]), { cueDuration: Rational.of(1, 3).toNumber() }),
    );
    expect(cues.at(-1)).toEqual(['1.4000', 3999, 3999.333, [3999]]);
  });
});

describe('snapshots', () => {
  const values = 'snapshot';

  test('slow motion has an interpolated value in every cue', async () => {
    const cues = outline(await write(cut(ride, [10, 3, 0.25], [20, 2, -0.5]), { values }));
    expect(cues.flatMap((cue) => cue[3])).toEqual([10, 10.25, 10.5, 20, 19.5]);
  });

  test('nothing is made up across a dropout', async () => {
    const timeline = recording([0, 2, 20].map((at) => [at, 'distance', at]));
    expect(outline(await write(timeline, { values })).map((cue) => cue[1])).toEqual([0, 1, 2, 20]);
  });

  test('positions cross the 180th meridian, altitude rides inside, and counts stay whole', async () => {
    const timeline = recording([
      [0, 'location', { latitude: 0, longitude: 179, altitude: 10 }],
      [4, 'location', { latitude: 4, longitude: -177, altitude: 12 }],
      [0, 'heartRate', 100],
      [4, 'heartRate', 101],
    ]);
    expect((await payloads(timeline, { values }))[3]).toEqual([
      { metric: 'location', value: { latitude: 3, longitude: -178, altitude: 11.5 } },
      { metric: 'heartRate', value: 101 },
    ]);
  });
});

describe('the payload', () => {
  const timeline = recording([
    [0, 'location', { latitude: 46.123456789, longitude: -8.987654321, altitude: 900.26 }],
    [0, 'speed', -0.04],
    [1, '</script> --> &\n\n"', 1.25e-7],
  ]);

  test('is rounded to the precision, positions to five decimals more', async () => {
    expect((await payloads(timeline, { precision: 1 }))[0]).toEqual([
      { metric: 'location', value: { latitude: 46.123457, longitude: -8.987654, altitude: 900.3 } },
      { metric: 'speed', value: 0 },
    ]);
  });

  test('keeps any metric name inside its one line', async () => {
    const { text } = cuesOf(await write(timeline))[1];
    expect(text).not.toMatch(/[<>&\n]/);
    expect(JSON.parse(text)).toEqual([{ metric: '</script> --> &\n\n"', value: 1.25e-7 }]);
  });

  test('fits the schema, which refuses other shapes', async () => {
    const fits = new Ajv({ strict: true }).compile(cuePayloadSchema);
    const written = [...(await payloads(timeline)), ...(await payloads(timeline, { values: 'snapshot' }))];
    expect(written.map((payload) => fits(payload))).toEqual([true, true, true, true]);
    const wrong = [[], [{ metric: 'location', value: 1 }], [{ metric: 'power', value: '1' }], [{ value: 1 }]];
    expect(wrong.filter((payload) => fits(payload))).toEqual([]);
  });
});

describe('extremes', () => {
  const stray = recording([0, 1, YEARS].map((at) => [at, 'distance', at]));

  test.each(['recorded', 'snapshot'])('%s: a timestamp years away costs one cue', async (values) => {
    expect(outline(await write(stray, { values })).map((cue) => cue[1])).toEqual([0, 1, YEARS]);
    const reversed = outline(await write(cut(stray, [YEARS, YEARS + 1, -1]), { values }));
    expect(reversed.map((cue) => cue[1])).toEqual([0, YEARS - 1, YEARS]);
  });

  test.each(['recorded', 'snapshot'])('%s: the limit counts the cues that are written', async (values) => {
    expect(cuesOf(await setUp({ limits: { cues: 3 } }).write(stray, { values }))).toHaveLength(3);
    await expect(setUp({ limits: { cues: 2 } }).write(stray, { values })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });

  test('a freeze that lasts years is refused without being written', async () => {
    await expect(write(cut(ride, [5, YEARS, 0]))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test.each([
    ['has no samples', recordingTimeline({ samples: [] })],
    ['no sample falls', cut(ride, [10.1, 0.5])],
  ])('an empty track says why: %s', async (cause, timeline) => {
    const { write, warnings } = setUp();
    expect(cuesOf(await write(timeline))).toEqual([]);
    expect(warnings).toMatchObject([{ code: 'WEBVTT_NO_CUES', message: expect.stringContaining(cause) }]);
  });
});

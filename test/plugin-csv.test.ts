import { repo } from '#support/needs';
import { expectRobust } from '#support/robustness';
import { scratch } from '#support/scratch';
import { createTimelineIO, samplesOf } from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import { execFileSync } from 'node:child_process';
import { cpSync, realpathSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import csv from '../examples/plugin-csv/index.js';

const START_MS = Date.UTC(2025, 5, 21, 8);
const PLAIN = 'time,heart rate,speed\n2025-06-21T08:00:00Z,120,7.5\n2025-06-21T08:00:01Z,121,8.25\n';
const GERMAN =
  'Ride, Saturday\n\nTIME;HR;Speed (km/h)\n21.06.2025 10:00:00+02:00;120;27\n21.06.2025 10:00:01+02:00;121;29,7\n';

/** Each metric's samples as milliseconds from the start and a value, and the codes of what was reported. */
async function read(text, options) {
  const codes = [];
  const io = createTimelineIO({ plugins: [csv], onDiagnostic: ({ code }) => codes.push(code) });
  const { series } = samplesOf(await io.readFromString(text, { adapter: 'csv', options }));
  const tidy = (value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value);
  const pairs = (one) =>
    Array.from(one.timesMs, (timeMs, at) => [timeMs - START_MS, tidy(one.valueOfSample(at))]);
  return { ...Object.fromEntries(series.map((one) => [one.metric, pairs(one)])), codes };
}

describe('the CSV plugin', () => {
  test.each([
    PLAIN,
    GERMAN,
    'Timestamp\tHeart_Rate\tspeed_mps\n1750492800\t120\t7,5\n1750492801\t121\t8,25',
    'Date,21 June\n5" sensor\n"Epoch (ms)","Heart rate\n(bpm)",Speed,\n1750492800000,120,"7,5",\n,,,\n1750492801000,121,"8,25",\n',
    'Date,Time (UTC),Pulse,Speed\n,,1/min,km/h\n6/21/2025,8:00:00 AM,120,27\n6/21/2025,8:00:01 AM,121,29.7\n',
    'time;timestamp;hr;speed\n0;1750492800;120;7.5\ntime;timestamp;hr;speed\n1;1750492801;121;8.25\n',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual({
      heartRate: [
        [0, 120],
        [1000, 121],
      ],
      speed: [
        [0, 7.5],
        [1000, 8.25],
      ],
      codes: [],
    });
  });

  test('reads positions, other units and metrics of its own', async () => {
    const text =
      'time,Lat,Lng,Alt [ft],Temp (°F),Core Temp\n1750492800.25,-46.5,8.07,"1,000.0",50,37.2\n1750492801,0,0,N/A,,\n';
    expect(await read(text)).toEqual({
      location: [[250, { latitude: -46.5, longitude: 8.07 }]],
      altitude: [[250, 304.8]],
      temperature: [[250, 10]],
      coreTemp: [[250, 37.2]],
      codes: [],
    });
  });

  test('takes an option where a file can be read in two ways', async () => {
    const text = 'time\tdistance\n07/06/2025 08:00Z\t1,234\n';
    const dayMs = 86_400_000;
    await expect(read(text, { decimal: 'point' })).rejects.toMatchObject({ code: 'CSV_AMBIGUOUS' });
    await expect(read(text, { dateOrder: 'dmy' })).rejects.toMatchObject({ code: 'CSV_AMBIGUOUS' });
    expect((await read(text, { decimal: 'point', dateOrder: 'dmy' })).distance).toEqual([
      [-14 * dayMs, 1234],
    ]);
    expect((await read(text, { decimal: 'comma', dateOrder: 'mdy' })).distance).toEqual([
      [15 * dayMs, 1.234],
    ]);
  });

  test.each([
    ['CSV_NO_HEADER', undefined, '1750492800,120\n'],
    ['CSV_BAD_TIME', 3, 'Title\ntime,hr\n0,120\n1,121\n'],
    ['CSV_BAD_TIME', 2, 'time,hr\n1.75049E+09,120\n'],
    ['CSV_SYNTAX', 2, 'time,speed\n1750492800,7,5\n'],
    ['CSV_SYNTAX', 2, 'time,speed\n1750492800,"7'],
  ])('stops with %s on line %s', async (code, line, text) => {
    const error = await read(text).catch((thrown) => thrown);
    expect([error.code, error.problem.line]).toEqual([code, line]);
  });

  test.each([
    ['CSV_BAD_VALUE', 'time,hr\n1750492800,120\n1750492801,high\n'],
    ['CSV_BAD_VALUE', 'time,hr,lat,lon\n1750492800,120,146,8\n'],
    ['CSV_BAD_TIME', 'time,hr\n1750492800,120\nAverage,120\n'],
    ['CSV_CUT_OFF', 'time,hr,power\n1750492800,120,\n1750492801,12'],
    ['CSV_NO_ZONE', 'time,hr\n2025-06-21 08:00:00,120\n'],
    ['CSV_COLUMN_UNUSED', 'time,hr,speed (min/km)\n1750492800,120,5\n'],
  ])('goes on after %s', async (code, text) => {
    expect(await read(text)).toEqual({ heartRate: [[0, 120]], codes: [code] });
  });

  test('passes the checks for every adapter', async () => {
    const fixtures = [PLAIN, GERMAN].map((content) => ({ name: 'log.csv', content }));
    expect(await checkAdapter(csv, { fixtures })).toEqual([]);
  });

  test('reads or refuses damaged logs', () =>
    expectRobust(csv, [PLAIN, GERMAN], {
      adapter: 'csv',
      words: [';', '\t', 'date', 'location', 'lat', '(ft)'],
    }));

  test('is found by the command line once its tarball is installed', () => {
    const at = scratch({ 'package.json': '{ "private": true }', 'log.csv': GERMAN });
    const run = (program, ...args) =>
      execFileSync(program, args, { cwd: at(), encoding: 'utf8', stdio: 'pipe' });
    const cueline = (...args) => run(process.execPath, repo('packages/cli/bin/cueline.js'), ...args);
    const npm = (...args) =>
      run('npm', ...args, '--offline', '--ignore-scripts', '--silent', `--cache=${at('cache')}`);
    expect(cueline('plugins')).not.toContain('csv');

    // The CSV library comes from our own copy, so that the test needs no registry.
    cpSync(realpathSync(repo('node_modules/csv-parse')), at('library'), { recursive: true });
    npm('pkg', 'delete', 'scripts', '--prefix', at('library'));
    const folders = [at('library'), repo('examples/plugin-csv')];
    npm('install', '--no-audit', ...folders.map((folder) => npm('pack', folder).trim()));
    expect(cueline('plugins')).toContain('cueline-plugin-csv');
    const cues = cueline('log.csv', '--precision', '2')
      .match(/^\[.*/gm)
      .map((line) => JSON.parse(line));
    expect(cues.flat().map(({ value }) => value)).toEqual([120, 7.5, 121, 8.25]);
  });
});

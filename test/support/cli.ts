import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import webvttParser from 'webvtt-parser';
import { repo } from './needs.js';
import { scratch } from './scratch.js';

/** The command line, as built by `npm run build`. */
export const BIN = repo('packages/cli/bin/cueline.js');

/** Runs `cueline` to its end. `args` is a list, or a line whose words hold no spaces. */
export function cueline(args, { env, node = [], ...options } = {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  return spawnSync(process.execPath, [...node, BIN, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
}

/** A scratch folder with the example's film.fcpxml and ride.tcx, further `files`, and ways to work in it. */
export function exampleFolder(files = {}) {
  const path = scratch(files);
  for (const name of ['film.fcpxml', 'ride.tcx']) cpSync(repo('examples', name), path(name));
  return {
    path,
    run: (args, options) => cueline(args, { cwd: path(), ...options }),
    read: (name) => readFileSync(path(name), 'utf8'),
  };
}

/** The cues of a track by an independent parser, which must find no fault in it. */
export function cuesOf(text) {
  const { cues, errors } = new webvttParser.WebVTTParser().parse(text, 'metadata');
  if (errors.length > 0) throw new Error(`Not WebVTT: ${JSON.stringify(errors[0])}`);
  return cues.map(({ id, startTime, endTime, text }) => ({ id, start: startTime, end: endTime, text }));
}

/** The values of one metric in a metadata cue. */
export const valuesIn = ({ text }, metric) =>
  JSON.parse(text).flatMap((entry) => (entry.metric === metric ? [entry.value] : []));

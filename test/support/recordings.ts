// What the tests of all the recording adapters need.
import { readFileSync } from 'node:fs';
import { createTimelineIO, CuelineError, samplesOf } from '@cueline/core';
import { shared } from './needs.js';
import { expect } from 'vitest';

export const START_MS = Date.UTC(2025, 5, 1, 8);
export const iso = (seconds) => new Date(START_MS + seconds * 1000).toISOString();

/** Reads text or bytes. `series` has `[seconds after START_MS, value]` pairs by metric. */
export async function readRecording(plugin, content, { options, ...settings } = {}) {
  const diagnostics = [];
  const io = createTimelineIO({
    plugins: [plugin],
    onDiagnostic: (each) => diagnostics.push(each),
    ...settings,
  });
  const input = typeof content === 'string' ? { text: content } : { bytes: content };
  const timeline = await io.read(input, { adapter: plugin.name, options });
  const [clip] = timeline.findClips();
  const pairs = (one) =>
    Array.from(one.timesMs, (timeMs, at) => [(timeMs - START_MS) / 1000, one.valueOfSample(at)]);
  return {
    timeline,
    clip,
    diagnostics,
    codes: diagnostics.map(({ code }) => code),
    series: Object.fromEntries(samplesOf(timeline).series.map((one) => [one.metric, pairs(one)])),
    laps: clip?.markers.map(({ kind, markedRange }) => [kind, markedRange.startTime.toSeconds()]),
  };
}

/** As above, or `undefined` if the reader refuses the input in its own words rather than by crashing. */
export async function readOrRefuse(plugin, content) {
  try {
    return await readRecording(plugin, content);
  } catch (error) {
    expect(error).toBeInstanceOf(CuelineError);
    expect(error.code).toMatch(/^(XML|RECORDING|FIT|LIMIT|EMPTY)_/);
    return undefined;
  }
}

/** Holds every real file with the plugin's suffix to its independent figures, and to the warnings listed for it. */
export async function checkRealFiles(plugin, warnings) {
  const { files } = JSON.parse(readFileSync(shared('corpus/recordings/expected.json'), 'utf8'));
  const mine = Object.entries(files).filter(([name]) => name.endsWith(`.${plugin.name}`));
  expect(mine.length).toBeGreaterThan(0);
  for (const [name, { first, last, metrics }] of mine) {
    const { clip, series, diagnostics } = await readRealFile(plugin, `recordings/${name}`);
    const warned = diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
    expect.soft(warned, name).toEqual(warnings[name] ?? []);
    const firstMs = clip.mediaReference.capture.capturedAtMs;
    const lastMs = firstMs + Math.round(clip.duration().toSeconds() * 1000) - 1000;
    expect.soft([firstMs, lastMs], name).toEqual([Date.parse(first), Date.parse(last)]);
    expect.soft(Object.keys(series).sort(), name).toEqual(Object.keys(metrics).sort());
    for (const [metric, { count, atLeast, min, max }] of Object.entries(metrics)) {
      const values = (series[metric] ?? []).map(([, value]) => value);
      const label = `${name} ${metric}`;
      if (atLeast) expect.soft(values.length, label).toBeGreaterThanOrEqual(atLeast);
      else expect.soft(values.length, label).toBe(count);
      if (min !== undefined) expect.soft(Math.min(...values), label).toBeCloseTo(min, 6);
      if (max !== undefined) expect.soft(Math.max(...values), label).toBeCloseTo(max, 6);
    }
  }
}

export const readRealFile = (plugin, path) => readRecording(plugin, readFileSync(shared('corpus', path)));

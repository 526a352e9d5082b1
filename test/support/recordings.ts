// What the tests of all the recording adapters need.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createTimelineIO, CuelineError, samplesOf } from '@cueline/core';
import { shared } from './needs.js';
import { expect } from 'vitest';

export const START_MS = Date.UTC(2025, 5, 1, 8);
export const iso = (seconds) => new Date(START_MS + seconds * 1000).toISOString();

/** Reads text or bytes. `series` has `[seconds after START_MS, value]` pairs by metric. */
export async function readRecording(plugin, content, { options, name, ...settings } = {}) {
  const diagnostics = [];
  const io = createTimelineIO({
    plugins: [plugin],
    onDiagnostic: (each) => diagnostics.push(each),
    ...settings,
  });
  const input = typeof content === 'string' ? { text: content } : { bytes: content };
  // Given a name, the adapter is chosen as it would be for a file.
  const timeline = await io.read({ ...input, name }, { adapter: name ? undefined : plugin.name, options });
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

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const utf16 = (text) => Buffer.from(declared('UTF-16', text), 'utf16le');

/** Ways in which people save an XML text that has no declaration, as `[name, text => content, codes]`. */
export const savedForms = [
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${declared('UTF-8', text)}`), []],
  ['UTF-16', (text) => Buffer.concat([Buffer.of(0xff, 0xfe), utf16(text)]), []],
  ['big-endian UTF-16 with no mark', (text) => utf16(text).swap16(), []],
  ['a declared code page', (text) => Buffer.from(declared('ISO-8859-1', text), 'latin1'), []],
  ['an undeclared code page', (text) => Buffer.from(text, 'latin1'), ['ENCODING_GUESSED']],
  ['CRLF', (text) => text.replaceAll('><', '>\r\n<'), []],
  ['CR', (text) => text.replaceAll('><', '>\r<'), []],
  ['space before the declaration', (text) => `\n   ${declared('UTF-8', text)}`, []],
  ['NULs', (text) => `${text.replaceAll('>', '>\0')}\0\0\0`, []],
  ['comments', (text) => `<!-- <a> -->${text.replaceAll('>', '><!-- 1 -->')}`, []],
  ['CDATA', (text) => text.replace(/>([^<\n]+)</g, '><![CDATA[$1]]><'), []],
  ['character references', (text) => text.replaceAll('4', '&#52;').replaceAll('é', '&#xE9;'), []],
  ['padded values', (text) => text.replace(/>([^<\n]+)</g, '>\n\t$1 <'), []],
  ['other prefixes', (text) => text.replace(/<(\/?)(?:\w+:)?/g, '<$1p:'), []],
  ['single quotes', (text) => text.replaceAll('"', "'"), []],
  ['gzip', (text) => gzipSync(text), []],
];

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

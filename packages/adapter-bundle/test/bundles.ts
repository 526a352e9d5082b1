import { pathToFileURL } from 'node:url';
import bundle from '@cueline/adapter-bundle';
import {
  Clip,
  createTimelineIO,
  ExternalReference,
  RationalTime,
  stringifyOtio,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';

/** An `io` with the plugin, and the codes that it reports. */
export function setUp(settings = {}) {
  const codes = [];
  const onDiagnostic = ({ code }) => codes.push(code);
  return { io: createTimelineIO({ plugins: [bundle], files: nodeFiles, onDiagnostic, ...settings }), codes };
}

export const frames = (count) => new TimeRange(new RationalTime(0, 24), new RationalTime(count, 24));
export const fileUrl = (path) => pathToFileURL(path).href;

/** A timeline with a clip for each URL or reference. */
export function edit(...media) {
  const children = media.map((one, index) => {
    const mediaReference = typeof one === 'string' ? new ExternalReference({ targetUrl: one }) : one;
    return new Clip({ name: `Shot ${index + 1}`, mediaReference, sourceRange: frames(24) });
  });
  return new Timeline({ name: 'Cut', tracks: [new Track({ children })] });
}

export const referencesOf = (timeline) => timeline.findClips().map((clip) => clip.mediaReference);
export const urlsOf = (timeline) => referencesOf(timeline).map((reference) => reference.targetUrl);

/** The entry of a timeline that uses these URLs. */
export const contentWith = (...urls) => ({ 'content.otio': stringifyOtio(edit(...urls)) });

/** A zip file of these entries, as another program might make it. An entry may be `[content, options]`. */
export async function zipOf(entries, options = {}) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), {
    useWebWorkers: false,
    rawLastModDate: 0x21_0000,
    extendedTimestamp: false,
    ...options,
  });
  for (const [name, entry] of Object.entries(entries)) {
    const [content, own] = Array.isArray(entry) ? entry : [entry];
    await zip.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))), own);
  }
  return Buffer.from(await zip.close());
}

/** Bytes with each occurrence of a text replaced by another of the same length. */
export const replaced = (bytes, from, to) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

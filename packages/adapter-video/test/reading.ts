import video from '@cueline/adapter-video';
import {
  Clip,
  createTimelineIO,
  ExternalReference,
  MissingReference,
  RationalTime,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { writeFileSync } from 'node:fs';

export const seconds = (start, duration) =>
  new TimeRange(new RationalTime(start, 1), new RationalTime(duration, 1));

/** A clip of one second, with a URL if one is given. Other options are its media's. */
export function clipOf({ url, clip, ...media }) {
  const mediaReference = url
    ? new ExternalReference({ targetUrl: url, ...media })
    : new MissingReference(media);
  return new Clip({ sourceRange: seconds(0, 1), mediaReference, ...clip });
}

/** Reads a file, and gives its clips' media, their dates and the codes of what was reported. */
export async function readFile(path, { plugins = [], files = nodeFiles, mediaDir, adapter } = {}) {
  const diagnostics = [];
  const io = createTimelineIO({
    plugins: [video, ...plugins],
    files,
    onDiagnostic: (one) => diagnostics.push(one),
  });
  const timeline = await io.readFromFile(path, { adapter, sharedOptions: { mediaDir } });
  const media = timeline.findClips().map((clip) => clip.mediaReference);
  const dates = media.map(({ capture }) => capture && new Date(capture.capturedAtMs).toISOString());
  return { timeline, media, dates, diagnostics, codes: diagnostics.map(({ code }) => code) };
}

/** Links clips as if an adapter called `format` had read them from a project in the folder `at`. */
export function link(at, clips, { format = 'project', ...options } = {}) {
  const read = () => new Timeline({ tracks: [new Track({ children: clips })] });
  writeFileSync(at('film.project'), '');
  const plugins = [{ name: format, adapters: [{ name: format, suffixes: ['project'], read }] }];
  return readFile(at('film.project'), { plugins, ...options });
}

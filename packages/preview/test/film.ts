import { execFileSync } from 'node:child_process';
import { afterEach, beforeAll } from 'vitest';
import webvtt from '@cueline/adapter-webvtt';
import {
  Clip,
  createTimelineIO,
  ExternalReference,
  LinearTimeWarp,
  Marker,
  RationalTime,
  recordingTimeline,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';
import { startPreview } from '@cueline/preview';
import { repo } from '#support/needs';
import { scratch } from '#support/scratch';

const START_MS = Date.UTC(2025, 5, 1, 8);
const range = (start, duration) =>
  new TimeRange(new RationalTime(start * 25, 25), new RationalTime(duration * 25, 25));

/** Ten minutes in which the power in watts is the number of seconds since the start. */
export const ride = (more = {}) =>
  recordingTimeline({
    name: 'ride',
    samples: Array.from({ length: 600 }, (_, second) => [
      { time: new Date(START_MS + second * 1000), metric: 'power', value: second },
      { time: new Date(START_MS + second * 1000), metric: 'speed', value: 4 },
    ]).flat(),
    ...more,
  });

/** Four seconds of a camera file that was started `shotAt` seconds into the ride. */
export const clip = (name, file, shotAt, from, { speed = 1, chapter = '' } = {}) =>
  new Clip({
    name,
    mediaReference: new ExternalReference({
      name: file,
      targetUrl: `${file}.mp4`,
      capture: shotAt === undefined ? undefined : { capturedAtMs: START_MS + shotAt * 1000, source: 'file' },
    }),
    sourceRange: range(from, 4),
    effects: speed === 1 ? [] : [new LinearTimeWarp({ timeScalar: speed })],
    markers: chapter ? [new Marker({ name: chapter, kind: 'chapter', markedRange: range(from, 0) })] : [],
  });

export const editOf = (children, name = 'Film') => new Timeline({ name, tracks: [new Track({ children })] });

/** Twenty seconds, which show the ride's seconds 110…, 300… (4×), none (an hour off), none (undated), 150…. */
const edit = () =>
  editOf([
    clip('Start', 'Helmet', 100, 10, { chapter: 'Valley' }),
    clip('Climb', "Ana's bike", 300, 0, { speed: 4 }),
    clip('Above', 'Drone', 3600 + 400, 0),
    clip('Old', 'Archive', undefined, 0),
    clip('Finish', 'Helmet', 100, 50, { chapter: 'Top' }),
  ]);

/** A folder with the edit's video, and a way to start previews that end with the test. */
export function useFilm() {
  const path = scratch();
  const running = [];
  const warnings = [];
  const encode = (name, seconds, ...args) => {
    const source = `color=gray:s=64x36:r=25:d=${seconds}`;
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...args, path(name)]);
    return path(name);
  };
  beforeAll(() => {
    execFileSync(process.execPath, [repo('packages/preview/build.js')]);
    encode('film.mp4', 20, '-c:v', 'libx264', '-g', '25', '-movflags', '+faststart');
  });
  afterEach(async () => {
    warnings.length = 0;
    await Promise.all(running.splice(0).map((preview) => preview.close()));
  });

  const io = createTimelineIO({ plugins: [webvtt], onDiagnostic: ({ code }) => warnings.push(code) });
  const input = (more = {}) => ({ video: path('film.mp4'), edit: edit(), recordings: [ride()], io, ...more });
  async function start(more = {}) {
    const preview = await startPreview({ port: 0, ...input(more) });
    running.push(preview);
    return preview;
  }
  return { path, encode, io, input, start, warnings };
}

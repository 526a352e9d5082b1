import webvtt from '@cueline/adapter-webvtt';
import {
  Clip,
  createTimelineIO,
  FreezeFrame,
  Gap,
  LinearTimeWarp,
  RationalTime,
  recordingTimeline,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import parser from 'webvtt-parser';

export const START = Date.UTC(2025, 5, 1, 8);

const seconds = (value) => new RationalTime(value, 1);
export const range = (start, duration) => new TimeRange(seconds(start), seconds(duration));
export const gap = (duration) => new Gap({ duration: seconds(duration) });

/** An `io` with the plugin, and the diagnostics that it reports. */
export function setUp({ plugins = [], limits = {} } = {}) {
  const warnings = [];
  const onDiagnostic = (diagnostic) => warnings.push(diagnostic);
  const io = createTimelineIO({ plugins: [webvtt, ...plugins], files: nodeFiles, limits, onDiagnostic });
  return {
    io,
    warnings,
    codes: () => warnings.map(({ code }) => code),
    read: (text, options = {}) => io.readFromString(text, { adapter: 'webvtt', options }),
    write: (timeline, options = {}) => io.writeToString(timeline, { adapter: 'webvtt', options }),
  };
}

/** A recording from rows of seconds since its start, a metric and a value. */
export const recording = (rows) =>
  recordingTimeline({
    name: 'ride',
    samples: rows.map(([at, metric, value]) => ({ time: START + Math.round(at * 1000), metric, value })),
  });

/** A recording whose distance is the seconds since its start. */
export const steadyRide = (length, step = 1) =>
  recording(Array.from({ length }, (_, index) => [index * step, 'distance', index * step]));

/** A Data track of gaps and of pieces of a recording, each `[first second shown, duration, speed]`. */
export function cut(ride, ...pieces) {
  const [{ mediaReference }] = ride.findClips();
  const children = pieces.map((piece) => {
    if (piece instanceof Gap) return piece;
    const [start, duration, timeScalar = 1] = piece;
    const effects = [timeScalar === 0 ? new FreezeFrame() : new LinearTimeWarp({ timeScalar })];
    return new Clip({ mediaReference, sourceRange: range(start, duration), effects });
  });
  return new Timeline({ tracks: [new Track({ kind: 'Data', children })] });
}

/** What an independent parser finds in a file, which must have no errors. */
export function cuesOf(text, kind = 'metadata') {
  const { cues, errors } = new parser.WebVTTParser({ '&amp': '&', '&lt': '<', '&gt': '>' }).parse(text, kind);
  if (errors.length > 0) throw new Error(JSON.stringify(errors));
  const rounded = (time) => Math.round(time * 1000) / 1000;
  return cues.map(({ id, startTime, endTime, text }) => ({
    id,
    start: rounded(startTime),
    end: rounded(endTime),
    text,
  }));
}

export const valuesOf = (cue, metric) =>
  JSON.parse(cue.text)
    .filter((entry) => entry.metric === metric)
    .map((entry) => entry.value);

/** Each cue as its identifier, start, end and distances. */
export const outline = (text) =>
  cuesOf(text).map((cue) => [cue.id, cue.start, cue.end, valuesOf(cue, 'distance')]);

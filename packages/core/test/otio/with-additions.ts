import {
  Clip,
  ExternalReference,
  Marker,
  recordingTimeline,
  TextReference,
  TimeMap,
  Track,
  type Timeline,
} from '@cueline/core';
import { clip, dissolve, frames, range } from '../model/build.js';

/** A timeline that uses each of Cueline's additions. `format-1.otio` holds the same. */
export function withAdditions(): Timeline {
  const capturedAtMs = Date.UTC(2025, 5, 1, 8);
  const timeline = recordingTimeline({
    name: 'Ride',
    laps: [{ startMs: capturedAtMs }],
    samples: [
      { time: capturedAtMs, metric: 'location', value: { latitude: 46.5, longitude: 8.07 } },
      { time: capturedAtMs, metric: 'heartRate', value: 120 },
      { time: capturedAtMs + 1000, metric: 'heartRate', value: 122 },
    ],
  });
  const ramp = clip('Helmet', 0, 24, {
    mediaReference: new ExternalReference({
      targetUrl: 'helmet.mov',
      capture: { capturedAtMs, source: 'name', detail: 'file name', floating: true, rate: 2 },
    }),
    effects: [
      new TimeMap({
        points: [
          { time: frames(0), value: frames(0) },
          { time: frames(24), value: frames(48) },
        ],
      }),
    ],
    markers: [new Marker({ name: 'Grade', kind: 'todo', completed: true, markedRange: range(3, 0) })],
  });
  const logo = clip('Logo', 0, 24, {
    overlay: true,
    mediaReference: new ExternalReference({ targetUrl: 'logo.png', still: true }),
  });
  const subtitle = new Clip({
    sourceRange: range(0, 24),
    mediaReference: new TextReference({ text: 'Off we go', language: 'en' }),
  });
  timeline.tracks.append(
    new Track({ lane: 0, children: [ramp, dissolve(1, 1), logo] }),
    new Track({ kind: 'Text', children: [subtitle] }),
  );
  return timeline;
}

// The benchmark's inputs: a ride laid out as Garmin Connect exports it, and an edit of it.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Clip,
  createTimelineIO,
  ExternalReference,
  RationalTime,
  Timeline,
  TimeRange,
  Track,
} from '@cueline/core';

const FIRST_MS = Date.parse('2025-06-01T08:00:00Z');
/** The length of a lap, and of a camera file. */
const PART_SECONDS = 900;
const CUT_SECONDS = 8;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const instant = (second) => new Date(FIRST_MS + second * 1000).toISOString();
const wave = (second, middle, swing, period) => middle + swing * Math.sin(second / period);

/** Indented XML. A node is `[tag, text]` or `[tag, ...nodes]`, and a tag may carry attributes. */
function xml([tag, ...content], depth = 0) {
  const [indent, close] = ['  '.repeat(depth), `</${tag.split(' ')[0]}>\n`];
  if (content.length === 0) return `${indent}<${tag}/>\n`;
  if (!Array.isArray(content[0])) return `${indent}<${tag}>${content[0]}${close}`;
  return `${indent}<${tag}>\n${content.map((node) => xml(node, depth + 1)).join('')}${indent}${close}`;
}

const trackpoint = (second) => [
  'Trackpoint',
  ['Time', instant(second)],
  [
    'Position',
    ['LatitudeDegrees', wave(second, 47.1, 0.04, 650)],
    ['LongitudeDegrees', wave(second + 1000, 9.2, 0.06, 650)],
  ],
  ['AltitudeMeters', Math.fround(wave(second, 850, 280, 1100))],
  ['DistanceMeters', (second * 7.5).toFixed(1)],
  ['HeartRateBpm', ['Value', Math.round(wave(second, 145, 20, 150))]],
  ['Cadence', Math.round(wave(second, 85, 8, 9))],
  [
    'Extensions',
    [
      'ns3:TPX',
      ['ns3:Speed', Math.fround(wave(second, 7.5, 1, 35))],
      ['ns3:Watts', Math.round(wave(second, 220, 50, 4))],
    ],
  ],
];

/** Writes a ride with a point every second. */
export function writeRide(path, hours) {
  const garmin = 'http://www.garmin.com/xmlschemas';
  const root = `TrainingCenterDatabase xmlns="${garmin}/TrainingCenterDatabase/v2" xmlns:ns3="${garmin}/ActivityExtension/v2"`;
  const frame = xml([root, ['Activities', ['Activity Sport="Biking"', ['Id', instant(0)], ['LAPS']]]]);
  const [head, tail] = frame.split(/ *<LAPS\/>\n/);
  writeFileSync(path, `<?xml version="1.0" encoding="UTF-8"?>\n${head}`);
  for (let start = 0; start < hours * 3600; start += PART_SECONDS) {
    const track = ['Track', ...times(PART_SECONDS, (second) => trackpoint(start + second))];
    appendFileSync(
      path,
      xml([`Lap StartTime="${instant(start)}"`, ['TotalTimeSeconds', PART_SECONDS], track], 3),
    );
  }
  appendFileSync(path, tail);
}

/** Writes a `.fcpxmld` whose cuts are spread evenly over a ride. */
export function writeEdit(path, hours, cuts) {
  const files = (hours * 3600) / PART_SECONDS;
  const asset = (file) => [
    `asset id="r${file + 2}" name="GX${file}" start="3600s" duration="${PART_SECONDS}s" hasVideo="1" format="r1"`,
    [`media-rep kind="original-media" src="file:///footage/GX${file}.mov"`],
    [
      'metadata',
      [
        `md key="com.apple.proapps.studio.metadataContentCreated" value="${instant(file * PART_SECONDS)
          .replace('T', ' ')
          .replace('.000Z', ' +0000')}"`,
      ],
    ],
  ];
  const cut = (index) => {
    const position = (index * files) / cuts;
    const file = Math.floor(position);
    const start = 3600 + Math.floor((position - file) * (PART_SECONDS - CUT_SECONDS));
    return `asset-clip ref="r${file + 2}" name="GX${file}" offset="${index * CUT_SECONDS}s" start="${start}s" duration="${CUT_SECONDS}s"`;
  };
  const frame = xml([
    'fcpxml version="1.13"',
    [
      'resources',
      ['format id="r1" frameDuration="1/30s" width="1920" height="1080"'],
      ...times(files, asset),
    ],
    [
      'project name="Ride"',
      [`sequence format="r1" duration="${cuts * CUT_SECONDS}s" tcStart="0s"`, ['spine', ['CUTS']]],
    ],
  ]);
  mkdirSync(path);
  writeFileSync(
    join(path, 'Info.fcpxml'),
    frame.replace(/ *<CUTS\/>\n/, times(cuts, (index) => xml([cut(index)], 4)).join('')),
  );
}

/** Writes an `.otio` of one track. */
export async function writeOtio(path, clips) {
  const range = (start, frames) => new TimeRange(new RationalTime(start, 24), new RationalTime(frames, 24));
  const children = times(clips, (index) => {
    const mediaReference = new ExternalReference({
      targetUrl: `file:///footage/${index}.mov`,
      availableRange: range(0, 9000),
    });
    return new Clip({
      name: `Shot ${index}`,
      mediaReference,
      sourceRange: range(index % 500, 48 + (index % 100)),
    });
  });
  writeFileSync(
    path,
    await createTimelineIO().writeToString(new Timeline({ tracks: [new Track({ children })] })),
  );
}

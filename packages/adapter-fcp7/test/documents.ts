import { createTimelineIO } from '@cueline/core';
import fcp7 from '@cueline/adapter-fcp7';
import srt from '@cueline/adapter-srt';

/** A reader and writer that gather their diagnostics. */
export function setUp(settings = {}) {
  const problems = [];
  const io = createTimelineIO({
    plugins: [fcp7, srt],
    onDiagnostic: (one) => problems.push(one),
    ...settings,
  });
  return {
    io,
    problems,
    read: (text) => io.readFromString(text, { adapter: 'fcp7' }),
    write: (timeline, options) => io.writeToString(timeline, { adapter: 'fcp7', options }),
  };
}

/** An element for each entry. */
export const tags = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('');
export const rate = (timebase, ntsc = 'FALSE') => tags({ rate: tags({ timebase, ntsc }) });
const size = (width, height) => tags({ samplecharacteristics: tags({ width, height }) });

/** A camera file of 40 s at 25 frames a second, whose timecode starts at ten o'clock. */
export const file = (
  name,
  { width = 1920, height = 1080, timing = `<duration>1000</duration>${rate(25)}` } = {},
) =>
  `<file id="${name}">${tags({ name, pathurl: `file://localhost/cards/${name}` })}${timing}` +
  tags({ timecode: tags({ string: '10:00:00:00' }), media: tags({ video: size(width, height) }) }) +
  '</file>';

export const clip = (name, [start, end, inFrame, out], more = '', source = file(`${name}.mov`)) =>
  `\n<clipitem>${tags({ name, start, end, in: inFrame, out })}${source}${more}</clipitem>`;

export const transition = (start, end, alignment, more = '') =>
  `\n<transitionitem>${tags({ start, end, alignment, effect: tags({ name: 'Cross Dissolve' }) })}${more}</transitionitem>`;

/** A filter. A parameter is a value, or a list of keyframes as pairs of time and value. */
export function filter(effectid, parameters, more = '') {
  const content = (value) =>
    Array.isArray(value)
      ? value.map(([when, value]) => tags({ keyframe: tags({ when, value }) })).join('')
      : tags({ value });
  const all = Object.entries(parameters).map(([parameterid, value]) =>
    tags({ parameter: tags({ parameterid }) + content(value) }),
  );
  return `<filter>${more}<effect>${tags({ effectid })}${all.join('')}</effect></filter>`;
}

/** An HD sequence at 25 frames a second. Tracks are given from the bottom up. */
export function sequence(video, { id = 'main', audio = [], more = '', timing = rate(25) } = {}) {
  const tracks = (all) => all.map((track) => tags({ track })).join('');
  const media = tags({ video: tags({ format: size(1920, 1080) }) + tracks(video), audio: tracks(audio) });
  return `<sequence${id && ` id="${id}"`}>${tags({ name: id })}${timing}${tags({ media })}${more}</sequence>`;
}

export const xmeml = (content) =>
  `<?xml version="1.0" encoding="UTF-8"?><xmeml version="4">${content}</xmeml>\n`;
export const marker = (name, frame, comment = '') =>
  tags({ marker: tags({ name, comment, in: frame, out: -1 }) });

/** Twelve seconds with something of everything. */
export const DESCENT = xmeml(
  sequence(
    [
      clip('Départ', [0, -1, 100, 210], marker('Bend', 125)) +
        transition(90, 110, 'center') +
        clip(
          'Drone',
          [-1, 200, 40, 150],
          filter('timeremap', {
            speed: 200,
            graphdict: [
              [0, 0],
              [500, 1000],
            ],
          }),
        ) +
        clip(
          'Nest',
          [200, 300, 25, 125],
          '',
          sequence([clip('Inner', [0, 200, 0, 200], '', '<file id="Drone.mov"/>')], { id: 'inner' }),
        ),
      clip('Inset', [25, 75, 0, 50], filter('basic', { scale: 30 })),
    ],
    {
      audio: [clip('Départ', [0, 100, 100, 200], marker('Bend', 125), '<file id="Départ.mov"/>')],
      more: marker('Valley', 250, '&lt;CHAPTER&gt;'),
    },
  ),
);

import xges from '@cueline/adapter-xges';
import {
  createTimelineIO,
  Picture,
  placeMarkers,
  type Diagnostic,
  type OptionValues,
  type Timeline,
} from '@cueline/core';

/** Seconds as XGES spells them. */
const ns = (seconds: number): string => String(Math.round(seconds * 1e9));

const VIDEO_CAPS = String.raw`&quot;video/x-raw\,\ width\=\(int\)1280\,\ height\=\(int\)720\,\ framerate\=\(fraction\)25/1&quot;`;

/** A project as Pitivi lays one out. Its video track has the id 0 and its audio track 1. */
export function project(layers: string, { assets = '', metadata = '', automatic = true } = {}): string {
  return `<ges version='0.7'>
<project properties='properties;' metadatas='metadatas, format-version=(string)0.7;'>
<ressources>${assets}</ressources>
<timeline properties='properties, auto-transition=(boolean)${String(automatic)};' metadatas='metadatas${metadata};'>
<track caps='video/x-raw(ANY)' track-type='4' track-id='0' properties='properties, restriction-caps=(string)${VIDEO_CAPS};'/>
<track caps='audio/x-raw(ANY)' track-type='2' track-id='1'/>
${layers}
</timeline>
</project>
</ges>`;
}

export const layer = (priority: number, clips: string, attributes = ''): string =>
  `<layer priority='${priority}' ${attributes}>\n${clips.replaceAll("layer-priority='?'", `layer-priority='${priority}'`)}</layer>`;

export const asset = (name: string, seconds: number, attributes = ''): string =>
  `<asset id='file:///card/${name}' extractable-type-name='GESUriClip' properties='properties, supported-formats=(int)6, duration=(guint64)${ns(seconds)};' ${attributes}/>`;

/** A clip of a file on the card, or of the asset of another `type`. */
export function clip(
  name: string,
  [start, duration, inpoint = 0]: [number, number, number?],
  { type = 'GESUriClip', trackTypes = 6, properties = '', inside = '' } = {},
): string {
  const id = type === 'GESUriClip' ? `file:///card/${name}` : name;
  return `<clip id='${start}' asset-id='${id}' type-name='${type}' layer-priority='?' track-types='${trackTypes}' start='${ns(start)}' duration='${ns(duration)}' inpoint='${ns(inpoint)}' rate='0' properties='properties, name=(string)uriclip${start}${properties};'>${inside}</clip>\n`;
}

/** The video source of a clip, with child properties. */
export const source = (settings: string, inside = '', attributes = ''): string =>
  `<source track-id='0' children-properties='properties${settings && `, ${settings}`};' ${attributes}>${inside}</source>`;

export const effect = (description: string, settings = '', { trackId = 0, active = true } = {}): string =>
  `<effect asset-id='${description}' clip-id='0' type-name='GESEffect' track-id='${trackId}' properties='properties, active=(boolean)${String(active)};' children-properties='properties${settings && `, ${settings}`};'/>`;

export const embedded = (name: string, ges: string): string =>
  `<asset id='file:///card/${name}' extractable-type-name='GESTimeline'>\n${ges}\n</asset>`;

/** A marker list with one marker, whose comment is one word. */
export const marked = (key: string, seconds: number, word: string): string =>
  `${key}=(GESMarkerList)&quot;marker-list-flags, flags=(int)1; marker-times, position=(guint64)${ns(seconds)}; metadatas, comment=(string)${word}&quot;`;

/** Reads and writes XGES, and collects the codes that it reports. */
export function setUp() {
  const diagnostics: Diagnostic[] = [];
  const io = createTimelineIO({ plugins: [xges], onDiagnostic: (one) => diagnostics.push(one) });
  return {
    codes: () => diagnostics.map(({ code }) => code),
    read: (text: string, options?: OptionValues) => io.readFromString(text, { adapter: 'xges', options }),
    write: (timeline: Timeline, options?: OptionValues) =>
      io.writeToString(timeline, { adapter: 'xges', options }),
  };
}

/** What is on screen at some times, as `media@seconds`. */
export function shown(timeline: Timeline, ...times: number[]): (string | undefined)[] {
  const picture = new Picture(timeline);
  return times.map((time) => {
    const frame = picture.at(time);
    const clip = frame?.segment.clip;
    return (
      frame && `${clip?.mediaReference.name || clip?.name}@${Number(frame.mediaTime.toSeconds().toFixed(3))}`
    );
  });
}

export const markersOf = (timeline: Timeline): string[] =>
  placeMarkers(timeline).map(
    ({ marker, videoRange }) => `${marker.name}@${Number(videoRange.startTime.toSeconds().toFixed(6))}`,
  );

/** A project with one of nearly everything. */
export const everything = project(
  layer(
    0,
    clip('GESTitleClip', [0, 2], {
      type: 'GESTitleClip',
      inside: source(String.raw`GstBaseTextOverlay::text=(string)&quot;Z\303\274rich&quot;`),
    }),
  ) +
    layer(
      1,
      clip('a.mp4', [0, 4, 10], {
        inside: source(
          'GstFramePositioner::alpha=(double)1',
          "<binding type='direct' source_type='interpolation' property='alpha' mode='1' track_id='0' values=' 10000000000:0  11000000000:1 '/>",
          `metadatas='metadatas, ${marked('user_markers', 11, 'Go')};'`,
        ),
      }) +
        clip('bar-wipe-lr', [3, 1], { type: 'GESTransitionClip', trackTypes: 4 }) +
        clip('b.mp4', [3, 4, 2], {
          inside: effect('agingtv') + effect('videorate', 'GstVideoRate::rate=(double)2'),
        }) +
        clip('inner.xges', [8, 2, 1]) +
        clip('GESTestClip', [10, 1], { type: 'GESTestClip', properties: ', vpattern=(int)2' }),
    ),
  {
    assets:
      embedded('inner.xges', project(layer(0, clip('a.mp4', [0, 5, 20])))) +
      asset('a.mp4', 60) +
      asset('b.mp4', 60),
    metadata: `, ${marked('markers', 5, 'Summit')}`,
  },
);

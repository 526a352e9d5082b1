import fcpxml from '@cueline/adapter-fcpxml';
import {
  createTimelineIO,
  Picture,
  placeMarkers,
  type Diagnostic,
  type Timeline,
  type TimelineIO,
} from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';

const CREATED = 'com.apple.proapps.studio.metadataContentCreated';

/** A is 30 fps with a timecode of 1000 s and sound, B 29.97 fps from 0; `png` is a still and `wav` only sound. */
export const RESOURCES = `
<format id="f" frameDuration="1/30s" width="1920" height="1080"/>
<format id="ntsc" frameDuration="1001/30000s" width="1920" height="1080"/>
<format id="flat" name="FFVideoFormatRateUndefined"/>
<effect id="fx" name="Basic Title" uid=".../Titles.localized/Bumper:Opener.localized/Basic Title.localized/Basic Title.moti"/>
<asset id="a" name="A" start="1000s" duration="600s" hasVideo="1" hasAudio="1" audioChannels="2" format="f">
  <media-rep kind="proxy-media" src="file:///proxy/A.mov"/><media-rep src="file:///footage/A.mov"/>
  <metadata><md key="${CREATED}" value="2025-06-01 10:00:00 +0200"/></metadata>
</asset>
<asset id="b" name="B" start="0s" duration="4004s" hasVideo="1" format="ntsc"><media-rep src="file:///footage/B.mov"/></asset>
<asset id="png" name="Logo" start="0s" duration="0s" hasVideo="1" format="flat"><media-rep src="file:///Logo.png"/></asset>
<asset id="wav" name="Music" start="0s" duration="100s" hasAudio="1"><media-rep src="file:///Music.wav"/></asset>`;

/** A 30 fps project with a storyline. */
export function project(spine: string, { resources = '', tcStart = '0s', format = 'f' } = {}): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<fcpxml version="1.11"><resources>${RESOURCES}${resources}</resources>
<library><event name="Ride"><project name="Film"><sequence format="${format}" tcStart="${tcStart}"><spine>
${spine}
</spine></sequence></project></event></library></fcpxml>`;
}

/** Two seconds of A from 10 s, then three of B from 20 s, with a timecode of 100 s. */
export const COMPOUND = `
<media id="c" name="Compound"><sequence format="f" duration="5s" tcStart="100s"><spine>
  <asset-clip ref="a" offset="100s" start="1010s" duration="2s"><marker start="1010s" duration="1/30s" value="Early"/></asset-clip>
  <asset-clip ref="b" offset="102s" start="20s" duration="3s"><marker start="21s" duration="1/30s" value="Late"/></asset-clip>
</spine></sequence></media>`;

/** Angle 1 is A from 100 s. Angle 2 is B from 200 s, a second late. The timecode is 50 s. */
export const MULTICAM = `
<media id="m" name="Cameras"><multicam format="f" tcStart="50s">
  <mc-angle name="Front" angleID="1"><asset-clip ref="a" offset="0s" start="1100s" duration="20s"><marker start="1103s" value="Front"/></asset-clip></mc-angle>
  <mc-angle name="Rear" angleID="2"><gap offset="0s" duration="1s"/><asset-clip ref="b" offset="1s" start="200s" duration="20s"/></mc-angle>
</multicam></media>`;

/** Something of every kind. */
export const EVERYTHING = project(
  `<asset-clip ref="a" name="Start" offset="3600s" start="1010s" duration="4s" audioStart="1010s" audioDuration="5s" audioRole="dialogue">
  <note>Keep</note><adjust-volume amount="-6dB"/>
  <title ref="fx" lane="2" offset="1010s" name="Title" start="3600s" duration="2s">
    <text><text-style ref="ts1">Hello &amp; welcome</text-style></text><text-style-def id="ts1"><text-style font="Futura"/></text-style-def>
  </title>
  <spine lane="1" offset="1011s">
    <asset-clip ref="b" offset="0s" start="5s" duration="1s"/>
    <transition name="Cross Dissolve" offset="4/5s" duration="2/5s"/>
    <asset-clip ref="b" offset="1s" start="50s" duration="1s"/>
  </spine>
  <caption lane="3" offset="1011s" start="3600s" duration="2s" role="iTT?captionFormat=ITT.de"><text><text-style italic="1">Los!</text-style></text></caption>
  <asset-clip ref="wav" lane="-1" offset="48480001/48000s" duration="9s"/>
  <chapter-marker start="1010s" duration="1/30s" value="One" posterOffset="1s"/>
  <filter-video ref="fx" name="Look"><param name="Amount" value="3"/></filter-video>
</asset-clip>
<transition name="Cross Dissolve" offset="7207/2s" duration="1s"><marker start="3600s" duration="1/30s" value="Blend"/></transition>
<asset-clip ref="b" offset="3604s" start="10s" duration="3s"><conform-rate srcFrameRate="29.97"/>
  <timeMap><timept time="0s" value="0s"/><timept time="11s" value="22s"/><timept time="12s" value="22s"/><timept time="34s" value="0s"/></timeMap>
  <marker start="11s" duration="1/30s" value="Fix" completed="0" note="Why?"/>
</asset-clip>
<ref-clip ref="c" offset="3607s" start="101s" duration="3s"/>
<mc-clip ref="m" offset="3610s" start="52s" duration="2s"><mc-source angleID="1" srcEnable="audio"/><mc-source angleID="2" srcEnable="video"/></mc-clip>
<audition offset="3612s"><asset-clip ref="a" start="1300s" duration="1s"/><asset-clip ref="b" start="0s" duration="9s"/></audition>
<sync-clip offset="3613s" start="1s" duration="2s"><asset-clip ref="wav" offset="0s" duration="9s"><asset-clip ref="b" lane="1" offset="0s" start="70s" duration="9s"/></asset-clip></sync-clip>
<video ref="png" offset="3615s" start="3600s" duration="1s"/>`,
  { resources: COMPOUND + MULTICAM, tcStart: '3600s' },
);

/** An `io` with this adapter, and all that it reports. */
export function setUp(): { io: TimelineIO; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const io = createTimelineIO({
    plugins: [fcpxml],
    files: nodeFiles,
    onDiagnostic: (one) => diagnostics.push(one),
  });
  return { io, diagnostics };
}

/** The timeline of a document, and the codes of what reading it reported. */
export async function read(text: string): Promise<{ timeline: Timeline; codes: string[] }> {
  const { io, diagnostics } = setUp();
  const timeline = await io.readFromString(text, { adapter: 'fcpxml' });
  return { timeline, codes: diagnostics.map(({ code }) => code) };
}

const rounded = (number: number): number => Number(number.toFixed(6));

/** Each segment as `FROM-TO MEDIA@SECONDS`, with `xSPEED` unless that is 1. */
export const shots = (timeline: Timeline): string[] =>
  new Picture(timeline).segments.map(({ clip, videoRange, mediaStart, speed }) => {
    const span = [videoRange.startTime, videoRange.endTimeExclusive()].map((time) =>
      rounded(time.toSeconds()),
    );
    const pace = speed.equals(1) ? '' : ` x${rounded(speed.toNumber())}`;
    return `${span.join('-')} ${clip.mediaReference.name}@${rounded(mediaStart.toSeconds())}${pace}`;
  });

/** Each marker of the finished video as `SECONDS KIND NAME`. */
export const marks = (timeline: Timeline): string[] =>
  placeMarkers(timeline).map(
    ({ marker, videoRange }) => `${rounded(videoRange.startTime.toSeconds())} ${marker.kind} ${marker.name}`,
  );

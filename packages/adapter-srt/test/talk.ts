import srt from '@cueline/adapter-srt';
import webvtt from '@cueline/adapter-webvtt';
import { createTimelineIO, placeSubtitles } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { expect } from 'vitest';

export const TALK = `1
00:00:01,000 --> 00:00:04,000 X1:40 X2:600 Y1:20 Y2:50
{\\an8}<font color="red">Café</font> <I>crème</I>
<laughs> 1 < 2

2
00:00:02,500 --> 00:00:03,000
Pardon?

3
01:00:04,000 --> 01:00:05,000
42

`;

/** An `io` with the plugin, and the diagnostics that it reports. */
export function setUp() {
  const warnings = [];
  const io = createTimelineIO({
    plugins: [srt, webvtt],
    files: nodeFiles,
    onDiagnostic: (one) => warnings.push(one),
  });
  const read = (text) => io.readFromString(text, { adapter: 'srt' });
  return { io, warnings, read, write: (timeline) => io.writeToString(timeline, { adapter: 'srt' }) };
}

/** Each subtitle as its start, end and text. */
export const outline = (timeline) =>
  placeSubtitles(timeline, undefined, expect.unreachable).map((one) => [one.startMs, one.endMs, one.text]);

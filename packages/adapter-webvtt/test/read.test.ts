import { readFileSync } from 'node:fs';
import { placeClips, placeMarkers, samplesOf } from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { hasShared, shared } from '#support/needs';
import { METADATA, SUBTITLES } from './fixtures.js';
import { cuesOf, gap, outline, setUp } from './tracks.js';

const subtitlesOf = (timeline) =>
  placeClips(timeline, 'Text').map(({ clip, videoRange }) => ({
    id: clip.metadata.webvtt?.id ?? '',
    start: videoRange.startTime.toSeconds(),
    end: videoRange.endTimeExclusive().toSeconds(),
    text: clip.mediaReference.text,
  }));

describe('subtitles', () => {
  const { read, write } = setUp();

  test('become plain text, with overlaps on a further track', async () => {
    const timeline = await read(SUBTITLES);
    expect(subtitlesOf(timeline)).toEqual([
      { id: 'intro', start: 1, end: 4, text: 'Café & thé\nà midi' },
      { id: '', start: 2, end: 3, text: 'Pardon?' },
      { id: '', start: 4, end: 5, text: 'Rien.' },
    ]);
    expect(timeline.tracksOfKind('Text').map((track) => track.findClips().length)).toEqual([2, 1]);
    expect(timeline.findClips()[0].mediaReference.language).toBe('fr');
  });

  test('are written back as they were, also by way of .otio', async () => {
    const { io } = setUp();
    const saved = await io.writeToString(await read(SUBTITLES), { adapter: 'otio' });
    expect(await write(await io.readFromString(saved, { adapter: 'otio' }))).toBe(SUBTITLES);
  });

  test('edited text replaces the markup and keeps the settings', async () => {
    const timeline = await read(SUBTITLES);
    timeline.findClips()[0].mediaReference.text = '<i>new';
    expect(await write(timeline)).toContain('line:0 align:start\n&lt;i&gt;new\n');
  });

  test('times inside a cue move with it', async () => {
    const timeline = await read(SUBTITLES);
    timeline.tracks.children[0].insert(0, gap(10));
    expect(await write(timeline)).toContain('<00:00:12.000>midi');
  });

  test('what players drop or never show gets a warning with its line', async () => {
    const { read, warnings } = setUp();
    const text = 'WEBVTT\n\n00:01,000 --> 00:02,000\nComma\n\n00:03.000 --> 00:03.000\nEmpty\n\nAlone\n';
    expect(subtitlesOf(await read(text)).map((cue) => cue.text)).toEqual(['Empty']);
    expect(Object.fromEntries(warnings.map(({ code, line }) => [code, line]))).toEqual({
      WEBVTT_BAD_TIMINGS: 3,
      WEBVTT_NO_LENGTH: 6,
      WEBVTT_STRAY_TEXT: 9,
    });
  });

  test.each(['webvtt\n', 'WEBVTTX\n', 'WEBVTT\f\n', 'WEBVTT\0\n', ' WEBVTT\n', '\uFEFF\uFEFFWEBVTT\n'])(
    'a file that starts with %j is refused',
    async (text) => {
      await expect(read(text)).rejects.toMatchObject({ code: 'WEBVTT_SIGNATURE', problem: { line: 1 } });
    },
  );
});

test('chapters become markers, and are written back', async () => {
  const { read, write } = setUp();
  const text =
    'WEBVTT\n\n1\n00:00:00.000 --> 00:00:10.000\nUp &amp; over\n\n2\n00:00:10.000 --> 00:00:25.000\nDown\n';
  const timeline = await read(text, { kind: 'chapters' });
  const markers = placeMarkers(timeline).map(({ marker, videoRange }) => [
    marker.name,
    marker.kind,
    videoRange.startTime.toSeconds(),
  ]);
  expect(markers).toEqual([
    ['Up & over', 'chapter', 0],
    ['Down', 'chapter', 10],
  ]);
  expect(await write(timeline)).toBe(text);
});

describe('a metadata track', () => {
  test('becomes a clip for each segment, with samples timed in the video', async () => {
    const timeline = await setUp().read(METADATA);
    expect(timeline.findClips().map((clip) => clip.mediaReference.capture)).toEqual([undefined, undefined]);
    expect(samplesOf(timeline).metrics).toEqual(['location', 'distance', 'altitude', 'power']);
    expect([...samplesOf(timeline).get('distance').timesMs]).toEqual([2000, 2500, 3000]);
  });

  test('can be cut into other cues', async () => {
    const { read, write } = setUp();
    expect(outline(await write(await read(METADATA), { cueDuration: 0.5 }))).toEqual([
      ['1.1', 2, 2.5, [1]],
      ['1.2', 2.5, 3, [2]],
      ['2.1', 3, 3.5, [9]],
    ]);
  });

  test('that was cut off gives what it has, with a warning', async () => {
    const { read, warnings } = setUp();
    expect(samplesOf(await read(METADATA.slice(0, -20))).size).toBe(3);
    expect(warnings).toMatchObject([{ code: 'WEBVTT_BAD_PAYLOAD', line: 8 }]);
  });
});

describe.runIf(hasShared())('real files', () => {
  test("the web platform's parser tests give their cues, before and after being written again", async () => {
    const { io, read, write } = setUp();
    const expected = Object.entries(JSON.parse(readFileSync(shared('corpus/webvtt/expected.json'), 'utf8')));
    const inTrackOrder = (a, b) => a.start - b.start || b.end - a.end;
    for (const [name, { cues }] of expected) {
      const timeline = await io.readFromFile(shared('corpus/webvtt', name));
      const wanted = cues.map(({ id, start, end, text }) => ({ id, start, end: Math.max(start, end), text }));
      expect(subtitlesOf(timeline).sort(inTrackOrder), name).toEqual(wanted);
      expect(subtitlesOf(await read(await write(timeline))).sort(inTrackOrder), name).toEqual(wanted);
    }
    expect(expected.length).toBeGreaterThan(30);
  });

  test("tcx2webvtt's track is written again with the same cues, and gains identifiers", async () => {
    const { read, write, codes } = setUp();
    const theirs = readFileSync(shared('corpus/ride/hard-cuts.tcx2webvtt.vtt'), 'utf8');
    const ours = cuesOf(await write(await read(theirs)));
    expect(ours.map((cue) => ({ ...cue, id: '' }))).toEqual(cuesOf(theirs.replace('WEBVTT\n', '$&\n')));
    expect(ours.find((cue) => cue.id === '2.1').start).toBe(15.533);
    expect(codes()).toEqual([]);
  });
});

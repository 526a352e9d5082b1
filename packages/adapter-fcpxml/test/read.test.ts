import {
  ExternalReference,
  placeSubtitles,
  SerializableCollection,
  Track,
  Transition,
  type CuelineError,
} from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { scratch } from '#support/scratch';
import { COMPOUND, EVERYTHING, marks, project, read, RESOURCES, setUp, shots } from './fixtures.js';

const CLIP = '<asset-clip ref="a" start="1010s" duration="2s"/>';
const lineOf = (text: string, part: string): number => text.slice(0, text.indexOf(part)).split('\n').length;

describe('the model', () => {
  test('has a track for each lane and kind, and sound apart from its picture', async () => {
    const { timeline, codes } = await read(EVERYTHING);
    const tracks = timeline.tracks.children.filter((child) => child instanceof Track);
    expect(tracks.map(({ name, lane }) => `${name}:${lane}`)).toEqual([
      'V1:0',
      'V2:1',
      'V3:2',
      'A1:0',
      'A2:-1',
      'T1:3',
    ]);
    expect(timeline.audioTracks()[0]?.children[0]?.duration().toSeconds()).toBe(5);
    expect(timeline.globalStartTime?.toTimecode()).toBe('01:00:00:00');
    expect(codes).toEqual([]);
  });

  test('has transitions, markers and captions where the video does', async () => {
    const { timeline } = await read(EVERYTHING);
    const [transition] = timeline.findChildren({ descendedFromType: Transition });
    expect([transition?.inOffset.toSeconds(), transition?.outOffset.toSeconds()]).toEqual([0.5, 0.5]);
    // The to-do is a second into a clip that runs 1.001 times as fast.
    expect(marks(timeline)).toEqual([
      '0 chapter One',
      '3.5 marker Blend',
      '4.999001 todo Fix',
      '9 marker Late',
    ]);
    expect(placeSubtitles(timeline, undefined, () => undefined)).toMatchObject([
      { startMs: 1000, endMs: 3000, language: 'de', runs: [{ text: 'Los!', emphasis: 'i' }] },
    ]);
  });

  test('a wrapper round one asset is a clip with the name that the user gave it', async () => {
    const { timeline } = await read(
      project(`<clip name="Summit" start="1010s" duration="4s"><video ref="a" offset="1000s" start="1000s" duration="600s">
        <audio ref="a" lane="-1" offset="1000s" start="1000s" duration="600s" srcCh="1, 2"/></video></clip>`),
    );
    expect(timeline.findChildren().map(({ name }) => name)).toEqual(['V1', 'Summit', 'A1', 'Summit']);
  });
});

describe('media', () => {
  const mediaOf = async (text: string) => (await read(text)).timeline.findClips()[0]?.mediaReference;

  test('is the original file, dated by Content Created', async () => {
    expect(await mediaOf(project(CLIP))).toMatchObject({
      targetUrl: 'file:///footage/A.mov',
      capture: { capturedAtMs: Date.UTC(2025, 5, 1, 8), source: 'project' },
    });
  });

  test('has its URL on the asset up to version 1.8', async () => {
    const media = await mediaOf(
      project('<asset-clip ref="old"/>', {
        resources: '<asset id="old" src="file:///x/Old%20One.mov" duration="9s"/>',
      }),
    );
    expect(media).toBeInstanceOf(ExternalReference);
    expect(media).toMatchObject({ name: 'Old One', targetUrl: 'file:///x/Old%20One.mov' });
  });

  test('is never dated by its import', async () => {
    const text = project(CLIP).replace('studio.metadataContentCreated', 'mio.ingestDate');
    expect((await mediaOf(text))?.capture).toBeUndefined();
  });

  test('a date without a zone is floating, and one in another spelling is reported', async () => {
    expect((await mediaOf(project(CLIP).replace(' +0200', '')))?.capture?.floating).toBe(true);
    expect((await read(project(CLIP).replace('2025-06-01', '01/06/2025'))).codes).toEqual([
      'FCPXML_BAD_DATE',
    ]);
  });
});

describe('files', () => {
  const library = (content: string): string =>
    `<fcpxml version="1.11"><resources>${RESOURCES}</resources><event name="E">${content}</event></fcpxml>`;

  test('a bundle is recognized whatever its name', async () => {
    const path = scratch({ 'export/Info.fcpxml': project(CLIP) });
    expect(shots(await setUp().io.readFromFile(path('export')))).toEqual(['0-2 A@10']);
  });

  test('several projects are a collection, and one is chosen by name', async () => {
    const one = (name: string, spine: string): string =>
      `<project name="${name}"><sequence format="f"><spine>${spine}</spine></sequence></project>`;
    const text = library(one('Long', CLIP + CLIP) + one('Short', CLIP));
    const { io } = setUp();
    expect((await io.open({ text })).content).toBeInstanceOf(SerializableCollection);
    expect((await io.readFromString(text, { project: 'Short' })).duration().toSeconds()).toBe(2);
  });

  test('one with no project says what it holds, and its clips can be used', async () => {
    const text = library('<asset-clip ref="a" name="Climb"/>');
    await expect(read(text)).rejects.toThrow(/no project.*1 clip: "Climb"/);
    expect(shots(await setUp().io.readFromString(text, { project: 'Climb' }))).toEqual(['0-600 A@0']);
  });
});

describe('bad input', () => {
  const compound = (id: string, spine: string): string =>
    `<media id="${id}"><sequence format="f"><spine>${spine}</spine></sequence></media>`;
  const use = (id: string): string => `<ref-clip ref="${id}" duration="1s"/>`;
  /** Each compound holds the one before, `copies` times. */
  const tower = (levels: number, copies: number): string =>
    project(use(`c${levels}`), {
      resources: Array.from({ length: levels }, (_, level) =>
        compound(`c${level + 1}`, level ? use(`c${level}`).repeat(copies) : CLIP),
      ).join('\n'),
    });

  test.each([
    ['<asset-clip name="X" ref="nowhere" duration="1s"/>', 'FCPXML_DANGLING_REF', /"nowhere"/],
    ['<asset-clip name="X" ref="a" duration="1/0s"/>', 'FCPXML_BAD_TIME', /zero denominator/],
    ['<asset-clip name="X" ref="a" duration="1,5s"/>', 'FCPXML_BAD_TIME', /not a time/],
    ['<asset-clip name="X" ref="a" duration="-1s"/>', 'FCPXML_BAD_TIME', /negative/],
    ['<gap name="X"/>', 'FCPXML_BAD_TIME', /no duration/],
    ['<asset-clip name="X" ref="a" lane="top" duration="1s"/>', 'FCPXML_BAD_LANE', /"top"/],
  ])('%s is refused with its line', async (spine, code, message) => {
    const text = project(spine);
    const { problem } = (await read(text).catch((error: unknown) => error)) as CuelineError;
    expect(problem).toMatchObject({ code, line: lineOf(text, spine) });
    expect(problem.place).toMatch(/name="X"/);
    expect(problem.message).toMatch(message);
  });

  test('compounds that contain each other are refused', async () => {
    const text = project(use('x'), { resources: compound('x', use('y')) + compound('y', use('x')) });
    await expect(read(text)).rejects.toMatchObject({ code: 'FCPXML_CYCLE' });
  });

  test('expansion is counted before it is done', async () => {
    await expect(read(tower(60, 2))).rejects.toThrow(/more than 2,000,000 timeline items/);
    await expect(read(tower(5000, 1))).rejects.toThrow(/more than 200 levels/);
    expect(shots((await read(tower(200, 1))).timeline)).toEqual(['0-1 A@10']);
  });

  const zigzag = Array.from({ length: 100 }, (_, at) => `<timept time="${at}/99s" value="${at % 2}s"/>`).join(
    '',
  );
  test.each([
    ['a million clips', tower(4, 100)],
    [
      'ten million markers',
      tower(3, 100).replace(CLIP, `<gap duration="1s">${'<marker/>'.repeat(1000)}</gap>`),
    ],
    [
      'a picture that turns round 99⁵ times',
      tower(5, 1).replaceAll(/(<ref-clip[^>]*)\/>/g, `$1><timeMap>${zigzag}</timeMap></ref-clip>`),
    ],
  ])('%s would not fit in memory, although the items are within the limit', async (_, text) => {
    await expect(read(text)).rejects.toThrow(/would take the memory .* 2 GB/);
  });

  test.each([
    ['<hologram offset="0s" duration="1s"/>', 'FCPXML_UNKNOWN_ELEMENT'],
    ['<asset-clip ref="f" duration="1s"/>', 'FCPXML_WRONG_RESOURCE'],
    ['<ref-clip ref="c" start="0s" duration="1s"/>', 'FCPXML_OVERRUN'],
  ])('%s leaves a gap, with a warning', async (spine, code) => {
    const { timeline, codes } = await read(project(spine + CLIP, { resources: COMPOUND }));
    expect(shots(timeline)).toEqual(['1-3 A@10']);
    expect(codes).toEqual([code]);
  });
});

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import {
  ExternalReference,
  GeneratorReference,
  ImageSequenceReference,
  MissingReference,
  SerializableCollection,
} from '@cueline/core';
import { describe, expect, test } from 'vitest';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { edit, fileUrl, frames, referencesOf, setUp, urlsOf } from './bundles.js';

const contentAt = (url) => readFileSync(new URL(url), 'utf8');

describe.each(['otioz', 'otiod'])('.%s', (suffix) => {
  /** Writes a bundle among some files and reads it back, with its media on the disk. */
  async function roundTrip(files, make, options = {}) {
    const at = scratch(files);
    const { io, codes } = setUp();
    const timeline = make(at);
    const before = timeline.clone();
    await io.writeToFile(timeline, at(`cut.${suffix}`), { options: { mediaBase: at(), ...options } });
    expect(timeline.isEquivalentTo(before)).toBe(true);
    const folder = at(suffix === 'otioz' ? 'unpacked' : 'cut.otiod');
    const read = await io.readAllFromFile(at(`cut.${suffix}`), {
      options: suffix === 'otioz' ? { extractTo: folder } : {},
    });
    const media = existsSync(`${folder}/media`) ? readdirSync(`${folder}/media`).sort() : [];
    return { read, codes, media, folder, at };
  }

  test('holds each file once, however it is named', async () => {
    const files = { 'Café #1 100%.mov': 'one', 'sub/b c.mov': 'two', 'empty.wav': '' };
    const { read, media, folder, codes } = await roundTrip(files, (at) =>
      edit(fileUrl(at('Café #1 100%.mov')), at('sub/b c.mov'), 'sub/b c.mov', 'sub/b%20c.mov', 'empty.wav'),
    );
    expect(media).toEqual(['Café #1 100%.mov', 'b c.mov', 'empty.wav']);
    expect(urlsOf(read).map(contentAt)).toEqual(['one', 'two', 'two', 'two', '']);
    expect(readFileSync(`${folder}/version.txt`, 'utf8')).toBe('1.0.0');
    expect(readFileSync(`${folder}/content.otio`, 'utf8')).toContain('"target_url": "media/b c.mov"');
    expect(codes).toEqual([]);
  });

  test('gives files of one name a name each, whatever their case', async () => {
    const files = { 'a/C01.MP4': 'a', 'b/c01.mp4': 'b', 'c/C01-2.MP4': 'c' };
    const { read, media, codes } = await roundTrip(files, () => edit(...Object.keys(files), 'b/c01.mp4'));
    expect(media).toEqual(['C01-2.MP4', 'C01.MP4', 'c01-3.mp4']);
    expect(urlsOf(read).map(contentAt)).toEqual(['a', 'b', 'c', 'b']);
    expect(codes).toEqual(['BUNDLE_MEDIA_RENAMED']);
  });

  test('holds the images of sequences, which may have holes if their policy allows', async () => {
    const files = { 'a/f.01.png': 'a1', 'a/f.02.png': 'a2', 'b/f.02.png': 'b2' };
    const sequence = (targetUrlBase, missingFramePolicy) =>
      new ImageSequenceReference({
        targetUrlBase,
        missingFramePolicy,
        namePrefix: 'f.',
        nameSuffix: '.png',
        frameZeroPadding: 2,
        rate: 24,
        availableRange: frames(2),
      });
    const { read, media } = await roundTrip(files, () => edit(sequence('a', 'error'), sequence('b', 'hold')));
    expect(media).toEqual(['2-f.02.png', 'f.01.png', 'f.02.png']);
    expect(referencesOf(read).map((one) => contentAt(one.targetUrlForImageNumber(1)))).toEqual(['a2', 'b2']);
    await expect(roundTrip(files, () => edit(sequence('b', 'error')))).rejects.toThrow('b/f.01.png');
  });

  test('holds inactive references, and all timelines of a collection', async () => {
    const { read } = await roundTrip({ 'a.mov': 'full', 'p.mov': 'proxy', 'b.mov': 'other' }, () => {
      const first = edit('a.mov');
      const [clip] = first.findClips();
      clip.setMediaReferences(
        { ...clip.mediaReferences, proxy: new ExternalReference({ targetUrl: 'p.mov' }) },
        'DEFAULT_MEDIA',
      );
      return new SerializableCollection({ children: [first, edit('b.mov')] });
    });
    const references = read.findClips().flatMap((clip) => Object.values(clip.mediaReferences));
    expect(references.map(({ targetUrl }) => contentAt(targetUrl))).toEqual(['full', 'proxy', 'other']);
  });

  test.each(['gone.mov', 'https://video.invalid/a.mov', '.', ''])(
    'by default refuses %j and writes nothing',
    async (url) => {
      const at = scratch();
      const writing = setUp().io.writeToFile(edit(url), at(`cut.${suffix}`), {
        options: { mediaBase: at() },
      });
      await expect(writing).rejects.toMatchObject({
        code: 'BUNDLE_MEDIA_NOT_A_FILE',
        message: expect.stringContaining('Shot 1'),
      });
      expect(readdirSync(at())).toEqual([]);
    },
  );

  test.each([
    ['missingIfNotFile', ExternalReference, ['a.mov'], ['BUNDLE_MEDIA_LEFT_OUT']],
    ['allMissing', MissingReference, [], []],
  ])('%s keeps all that is known of what it leaves out', async (mediaPolicy, kindOfFile, names, reported) => {
    const known = {
      name: 'Helmet',
      availableRange: frames(48),
      capture: { capturedAtMs: 5000, source: 'file' },
    };
    const gone = new ExternalReference({ ...known, targetUrl: 'gone.mov', metadata: { reel: 7 } });
    const make = () => edit('a.mov', gone, new GeneratorReference({ generatorKind: 'SMPTEBars' }));
    const { read, media, codes } = await roundTrip({ 'a.mov': 'a' }, make, { mediaPolicy });
    expect(referencesOf(read).map((one) => one.constructor)).toEqual([
      kindOfFile,
      MissingReference,
      GeneratorReference,
    ]);
    expect(referencesOf(read)[1]).toMatchObject({
      ...known,
      metadata: { reel: 7, original_target_url: 'gone.mov' },
    });
    expect([media, codes]).toEqual([names, reported]);
  });

  test('can be written for an older release', async () => {
    const { folder } = await roundTrip({ 'a.mov': 'a' }, () => edit('a.mov'), { target: '0.14' });
    expect(readFileSync(`${folder}/content.otio`, 'utf8')).toContain('"Clip.1"');
  });
});

describe('an .otioz', () => {
  test.runIf(hasPrograms('unzip'))(
    'passes unzip, with the timeline compressed and the media stored',
    async () => {
      const movie = Buffer.alloc(700_000, 'frame');
      const at = scratch({ 'a.mov': movie });
      await setUp().io.writeToFile(edit(at('a.mov')), at('cut.otioz'));
      const unzip = (flag, ...names) => execFileSync('unzip', [flag, at('cut.otioz'), ...names]);
      expect(String(unzip('-t'))).toContain('No errors detected');
      expect(String(unzip('-v'))).toMatch(
        /Defl.*version\.txt\n.*Defl.*content\.otio\n.*Stored.*media\/a\.mov\n/,
      );
      expect(unzip('-p', 'media/a.mov').equals(movie)).toBe(true);
    },
  );

  test('needs no file system if it holds no media', async () => {
    const { io } = setUp({ files: undefined });
    const bytes = await io.writeToBytes(edit('a.mov'), {
      adapter: 'otioz',
      options: { mediaPolicy: 'allMissing' },
    });
    expect((await io.open({ bytes })).content.findClips().map((clip) => clip.name)).toEqual(['Shot 1']);
  });
});

describe('an .otiod', () => {
  test('that is written again loses the media that it no longer uses, and nothing else', async () => {
    const at = scratch({ 'a.mov': 'a', 'b.mov': 'b' });
    const { io } = setUp();
    await io.writeToFile(edit(at('a.mov'), at('b.mov')), at('cut.otiod'));
    writeFileSync(at('cut.otiod/media/mine.txt'), '');
    const [, second] = urlsOf(await io.readFromFile(at('cut.otiod')));
    await io.writeToFile(edit(second), at('cut.otiod'));
    expect(readdirSync(at('cut.otiod/media'))).toEqual(['b.mov', 'mine.txt']);
    expect(contentAt(second)).toBe('b');
  });

  test('is not written over the media of a folder that is no bundle', async () => {
    const at = scratch({ 'a.mov': 'new', 'project/media/a.mov': 'theirs' });
    const writing = setUp().io.writeToFile(edit(at('a.mov')), at('project'), { adapter: 'otiod' });
    await expect(writing).rejects.toMatchObject({ code: 'BUNDLE_FOLDER_IN_USE' });
    expect(readFileSync(at('project/media/a.mov'), 'utf8')).toBe('theirs');
  });
});

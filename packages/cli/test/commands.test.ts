import { readFileSync } from 'node:fs';
import { cuesOf, exampleFolder } from '#support/cli';
import { repo } from '#support/needs';
import { describe, expect, test } from 'vitest';

const FILM = readFileSync(repo('examples/film.fcpxml'), 'utf8');
const [PROJECT] = /<project.*<\/project>/s.exec(FILM);
const { run, read } = exampleFolder({
  'two.fcpxml': FILM.replace(PROJECT, PROJECT + PROJECT.replace('Over the pass', 'Trailer')),
  'dangling.fcpxml': FILM.replace('ref="r4"', 'ref="r9"'),
  'talk.srt': '1\n00:00:01,000 --> 00:00:02,500\nA <i>steep</i> bit\n',
});
const inspect = (line) => JSON.parse(run(`inspect --json ${line}`).stdout);

test.each(['-v', '--version', 'convert --version'])('%s prints the version', (line) => {
  const { version } = JSON.parse(readFileSync(repo('packages/cli/package.json'), 'utf8'));
  expect(run(line)).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('-h lists the commands and the flags of the default one', () => {
  expect(run('-h')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/convert.*--fcp.*--clip-offset/s),
  });
  expect(run([]).status).toBe(2);
});

describe('inspect', () => {
  test('answers in the shape of the manual', () => {
    expect(inspect('film.fcpxml --at 17 --at 1:00')).toMatchObject({
      adapter: 'fcpxml',
      timelines: [
        {
          name: 'Over the pass',
          duration: 60,
          tracks: [
            { kind: 'Video', clips: 5 },
            { kind: 'Video', clips: 1 },
            { kind: 'Text', clips: 2 },
          ],
          markers: [
            { name: 'The valley', kind: 'chapter', time: 0 },
            { time: 10 },
            { time: 36 },
            { time: 44 },
          ],
          at: [
            { time: 17, media: 'Drone', mediaTime: 11, capturedAt: '2025-06-01T08:04:21.000Z' },
            { time: 60, media: null },
          ],
        },
      ],
    });
    expect(inspect('ride.tcx').timelines[0].recorded).toEqual({
      first: '2025-06-01T08:00:00.000Z',
      last: '2025-06-01T08:11:59.000Z',
    });
    expect(inspect('ride.tcx').timelines[0].metrics).toMatchObject({
      location: { count: 720 },
      power: { count: 720, min: 0 },
    });
  });

  test('lists every project, or the one named', () => {
    expect(inspect('two.fcpxml').timelines.map(({ name }) => name)).toEqual(['Over the pass', 'Trailer']);
    expect(run('inspect two.fcpxml --project Trailer --at 17').stdout).toMatch(
      /1 timeline\n\nTrailer, 60 s.*17 s +Drone +11 s in/s,
    );
  });
});

describe('convert', () => {
  test.each(['otio', 'fcpxml', 'fcpxmld', 'xml', 'xges', 'otioz', 'otiod'])(
    'keeps the picture through .%s',
    (suffix) => {
      const policy = /otio./.test(suffix) ? ' --write-option mediaPolicy=allMissing' : '';
      expect(run(`convert film.fcpxml -o copy.${suffix}${policy}`).status).toBe(0);
      const frames = inspect(`copy.${suffix} --at 17 --at 30 --at 40`).timelines[0].at;
      expect(frames.map(({ media, mediaTime }) => [media.replace('.mov', ''), mediaTime])).toEqual([
        ['Drone', 11],
        ['Helmet', 400],
        ['Handlebar', 449],
      ]);
    },
  );

  test('trims, flattens and selects tracks', () => {
    run('convert film.fcpxml --trim 15,0:31 --flatten --tracks video -o part.otio');
    expect(inspect('part.otio --at 2 --at 15').timelines[0]).toMatchObject({
      duration: 16,
      tracks: [{ kind: 'Video', clips: 4 }],
      at: [
        { media: 'Drone', mediaTime: 11 },
        { media: 'Helmet', mediaTime: 400 },
      ],
    });
  });

  test('warns of what the format cannot hold', () => {
    const { status, stderr } = run('convert film.fcpxml -o film.edl');
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/warning: film\.edl: .*cannot hold.*subtitles/),
    ]);
  });

  test('writes the kind of track that is asked for, or else what the timeline holds', () => {
    const texts = (flags) => cuesOf(run(`convert ${flags}`).stdout).map(({ start, text }) => [start, text]);
    expect(texts('film.fcpxml --to webvtt')).toEqual([
      [1, 'Three kilometres to the top.'],
      [37, 'Everything that is left.'],
    ]);
    expect(texts('film.fcpxml --kind chapters')[1]).toEqual([10, 'Hairpins']);
    expect(texts('talk.srt --to webvtt')).toEqual([[1, 'A <i>steep</i> bit']]);
  });

  test('keeps several projects where the format can, and asks for a name where it cannot', () => {
    run('convert two.fcpxml -o two.otio');
    expect(JSON.parse(read('two.otio')).OTIO_SCHEMA).toBe('SerializableCollection.1');
    expect(run('convert two.otio -o two.edl')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/two\.otio: .*"Trailer".*--project/),
    });
  });

  test('reads standard input and refuses to replace its input', () => {
    expect(run('convert - --kind chapters', { input: FILM }).stdout).toContain('Hairpins');
    expect([run('convert film.fcpxml -o film.fcpxml').status, read('film.fcpxml')]).toEqual([2, FILM]);
  });
});

test('validate exits with 1 only for an error, and gives its line', () => {
  expect(run('validate film.fcpxml')).toMatchObject({ status: 0, stdout: '' });
  const { status, stdout } = run('validate dangling.fcpxml --json');
  const line = FILM.split('\n').findIndex((text) => text.includes('ref="r4"')) + 1;
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { valid: false, findings: [{ severity: 'error', line, remedy: expect.any(String) }] },
  ]);
});

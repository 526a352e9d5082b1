import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { cameraFile } from '#support/camera';
import { cuesOf, exampleFolder, valuesIn } from '#support/cli';
import { hasPrograms, repo } from '#support/needs';
import { describe, expect, test } from 'vitest';

const RIDE = readFileSync(repo('examples/ride.tcx'), 'utf8');
const FILM = readFileSync(repo('examples/film.fcpxml'), 'utf8');
/** The example's distance at each second of the ride. */
const METRES = [...RIDE.matchAll(/<\/AltitudeMeters><DistanceMeters>([\d.]+)/g)].map(([, text]) =>
  Number(text),
);
const UNDATED = FILM.replaceAll(/<metadata>.*?<\/metadata>/gs, '');

/** The seconds of the ride that the cue at a video time holds. */
function rideSeconds({ stdout }, videoSeconds) {
  const cue = cuesOf(stdout).find(({ start }) => start === videoSeconds);
  return cue ? valuesIn(cue, 'distance').map((metres) => METRES.indexOf(metres)) : [];
}

const { run, read, path } = exampleFolder({ 'undated.fcpxml': UNDATED });
const SYNC = '--fcp film.fcpxml ride.tcx';

test('the track follows cuts, B-roll and retiming, and the summary stays off standard output', () => {
  const result = run(SYNC);
  // Each is the camera file's capture instant plus the clip's start, in seconds since 08:00:00.
  const expected = {
    0: [5 + 25],
    10: [90 + 110],
    16: [250 + 10],
    22: [90 + 122],
    36: [90 + 447],
    37: [],
    38: [90 + 448],
    59: [5 + 600],
  };
  for (const [time, seconds] of Object.entries(expected))
    expect(rideSeconds(result, Number(time)), time).toEqual(seconds);
  expect(rideSeconds(result, 26)).toEqual(Array.from({ length: 20 }, (_, index) => 5 + 320 + index));
  expect(result.stderr).toMatch(
    /^Data for 1 min of 1 min \(100%\)\.\nMetrics: location, .* from ride\.tcx\./,
  );
  expect(run(`sync --edit film.fcpxml ride.tcx --quiet --strict -o a.vtt`)).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(read('a.vtt')).toBe(result.stdout);
});

test('with no edit, the workout is written in real time', () => {
  expect(rideSeconds(run('ride.tcx'), 700)).toEqual([700]);
});

test.each([
  ['--picture primary', 16, 90 + 116],
  ['--clip-offset Drone,-1:00', 16, 200],
  ['--clip-offset *,3 --clip-offset Hel*,7', 0, 37],
  ['--clip-start Drone.mov,2025-06-01T10:00:00+02:00', 16, 10],
  ['--sync-point 0:17=2025-06-01T08:01:00Z', 16, 59],
])('%s', (flags, videoSeconds, expected) => {
  expect(rideSeconds(run(`${SYNC} ${flags}`), videoSeconds)).toEqual([expected]);
});

test('two recordings with the same quirk each get their note', () => {
  const commas = RIDE.replace('>1620.0<', '>1620,0<');
  const { stderr } = exampleFolder({ 'a.tcx': commas, 'b.tcx': commas }).run('a.tcx b.tcx');
  expect(stderr.match(/(?<=note: )\w\.tcx/g)).toEqual(['a.tcx', 'b.tcx']);
});

test('a time with no zone is warned of', () => {
  expect(run(`${SYNC} --clip-start Drone,2025-06-01T08:00:00`).stderr).toContain('ZONE_UNKNOWN');
});

test("a recording's settings come after a name that has colons, accents and a drive letter", () => {
  const name = 'C:\\Rides\\Zürich 10:20.tcx';
  const { run } = exampleFolder({ [name]: RIDE, 'odd:ignore=power': RIDE });
  const result = run(['--fcp', 'film.fcpxml', `${name}:ignore=power,location:offset=-4`]);
  expect(rideSeconds(result, 0)).toEqual([34]);
  expect(result.stdout).not.toMatch(/"power"|latitude/);
  expect(run('odd:ignore=power').stdout).toContain('"power"');
});

test("gzip on standard input, a wrong suffix and the machine's zone and locale change nothing", () => {
  const { run } = exampleFolder({ 'film.TXT': FILM });
  const env = { TZ: 'Pacific/Chatham', LC_ALL: 'ar_EG.UTF-8' };
  expect(run('--fcp film.TXT -', { input: gzipSync(RIDE), env }).stdout).toBe(run(SYNC).stdout);
});

test('chapters and a report are written in the same run', () => {
  expect(run(`${SYNC} -o a.vtt --chapters c.vtt --report r.json`).status).toBe(0);
  expect(cuesOf(read('c.vtt')).map(({ start, end, text }) => [start, end, text])).toEqual([
    [0, 10, 'The valley'],
    [10, 36, 'Hairpins'],
    [36, 44, 'The summit'],
    [44, 60, 'The descent'],
  ]);
  expect(JSON.parse(read('r.json')).segments.map(({ videoStartSeconds }) => videoStartSeconds)).toEqual([
    0, 10, 16, 22, 26, 36, 44,
  ]);
});

test('laps become chapters through the edit', () => {
  run(`${SYNC} -o a.vtt --chapters c.vtt --chapters-from lap`);
  expect(cuesOf(read('c.vtt')).map(({ start, text }) => [start, text])).toEqual([
    [0, 'Lap 1'],
    [10, 'Lap 2'],
    [44, 'Lap 3'],
  ]);
  expect(valuesIn(cuesOf(read('a.vtt'))[0], 'distance')).toEqual([METRES[30]]);
});

test.each(['', ' --values snapshot --cue-duration 0.4 --precision 1'])(
  'a sync saved as .otio converts to the same track%s',
  (flags) => {
    expect(run(`${SYNC}${flags} -o synced.otio`).status).toBe(0);
    expect(run(`convert synced.otio --to webvtt${flags}`).stdout).toBe(run(SYNC + flags).stdout);
  },
);

test('--hls writes a playlist and segments', () => {
  expect(run(`${SYNC} --hls out --hls-mpegts 126000 --write-option segmentDuration=25`).status).toBe(0);
  expect(readdirSync(path('out'))).toEqual([
    'fileSequence0.webvtt',
    'fileSequence1.webvtt',
    'fileSequence2.webvtt',
    'index.m3u8',
  ]);
  expect(read('out/fileSequence1.webvtt')).toContain('MPEGTS:126000');
});

test('a privacy zone keeps its positions out of the track', () => {
  const { stdout } = run(`ride.tcx --hook privacy-zone:lat=46.55,lon=8.36,radius=150 --hook derive`);
  const cues = cuesOf(stdout);
  // The road is nearly straight there, so 150 m away is about 150 m along it.
  expect(
    valuesIn(
      cues.find((cue) => valuesIn(cue, 'location').length > 0),
      'distance',
    )[0],
  ).toBeCloseTo(155, -1.3);
  expect(valuesIn(cues[300], 'grade')).toHaveLength(1);
});

test('an edit with no capture times says what to type, and writes only the report', () => {
  const { status, stderr } = run('--fcp undated.fcpxml ride.tcx -o none.vtt --report none.json');
  expect([status, existsSync(path('none.vtt')), JSON.parse(read('none.json')).coveredSeconds]).toEqual([
    1,
    false,
    0,
  ]);
  expect(stderr).toMatch(/"Helmet", "Handlebar", "Drone" have no capture time.*--media-dir/);
});

describe.runIf(hasPrograms('ffmpeg'))('with camera files', () => {
  test('they are found under --media-dir, and a local clock is put right by its zone', () => {
    cameraFile(path('card/DCIM/Drone.mov'), { duration: 60, rate: 1, creationTime: '2025-06-01T10:05:00Z' });
    const missed = run('--fcp undated.fcpxml ride.tcx --media-dir card');
    expect([missed.status, missed.stderr]).toEqual([
      1,
      expect.stringMatching(/--camera-zone (Drone,)?\+02:00/),
    ]);
    expect(
      rideSeconds(run('--fcp undated.fcpxml ride.tcx --media-dir card --camera-zone Europe/Zurich'), 16),
    ).toEqual([310]);
  });

  test('one is an edit by itself', () => {
    renameSync(
      cameraFile(path('a.mp4'), { duration: 3, creationTime: '2025-06-01T08:01:00Z' }),
      path('GX010163.MP4'),
    );
    expect(rideSeconds(run('--edit GX010163.MP4 ride.tcx'), 2)).toEqual([62]);
  });
});

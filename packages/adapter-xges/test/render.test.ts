import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import xges from '@cueline/adapter-xges';
import {
  Clip,
  createTimelineIO,
  FreezeFrame,
  GeneratorReference,
  LinearTimeWarp,
  Stack,
  Track,
  type Timeline,
} from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasPrograms } from '#support/needs';
import { scratch } from '#support/scratch';
import { cut, dissolve, edit, gap, marker, range } from './edits.js';
import { markersOf, shown } from './project.js';

const run = (program: string, ...args: string[]): Buffer =>
  execFileSync(program, args, { stdio: ['ignore', 'pipe', 'pipe'], timeout: 30_000, killSignal: 'SIGKILL' });

describe.runIf(hasPrograms('ges-launch-1.0', 'ffmpeg'))('ges-launch-1.0', { timeout: 120_000 }, () => {
  const path = scratch();
  const io = createTimelineIO({ plugins: [xges], files: nodeFiles, onDiagnostic: () => undefined });

  beforeAll(() => {
    const sources = {
      'red.webm': 'color=red:s=64x36:r=10:d=10',
      'blue é.webm': 'color=blue:s=64x36:r=10:d=10',
      // Its grey tells the time: 25 levels for each second.
      'clock.webm': "color=s=64x36:r=10:d=10,format=gbrp,geq=r='25*T':g='25*T':b='25*T'",
    };
    for (const [name, source] of Object.entries(sources))
      run(
        'ffmpeg',
        '-f',
        'lavfi',
        '-i',
        source,
        '-f',
        'lavfi',
        '-i',
        'sine=d=10',
        '-pix_fmt',
        'yuv420p',
        '-c:v',
        'libvpx',
        '-g',
        '1',
        '-c:a',
        'libvorbis',
        path(name),
      );
  }, 60_000);

  /** The mean red, green and blue of each frame that it renders, ten to a second. */
  async function render(timeline: Timeline, ...args: string[]): Promise<number[][]> {
    await io.writeToFile(timeline, path('ours.xges'), { options: { width: 64, height: 36 } });
    rmSync(path('out.webm'), { force: true });
    run('ges-launch-1.0', '-l', path('ours.xges'), '-o', path('out.webm'), ...args);
    const bytes = run(
      'ffmpeg',
      '-i',
      path('out.webm'),
      '-vf',
      'scale=1:1',
      '-pix_fmt',
      'rgb24',
      '-f',
      'rawvideo',
      '-',
    );
    return Array.from({ length: bytes.length / 3 }, (_, frame) => [
      ...bytes.subarray(frame * 3, frame * 3 + 3),
    ]);
  }
  const colours = (frames: number[][]): string =>
    frames
      .map(([red = 0, , blue = 0]) =>
        red > 215 && blue < 40 ? 'R' : blue > 215 && red < 40 ? 'B' : red + blue < 40 ? '.' : 'x',
      )
      .join('');
  const clockSeconds = (frames: number[][], ...at: number[]): number[] =>
    at.map((frame) => Math.round((frames[frame]?.[1] ?? NaN) / 12.5) / 2);

  it('renders a cut of two files with its length and colours', async () => {
    const frames = await render(edit([cut('red.webm', 1, 1.5), cut('blue é.webm', 2, 1)]));
    expect(colours(frames)).toBe('R'.repeat(15) + 'B'.repeat(10));
  });

  it('renders layers, gaps, disabled clips and clips of one name', async () => {
    const top = [
      gap(0.5),
      cut('blue é.webm', 0, 0.5),
      cut('blue é.webm', 0, 0.5, { enabled: false }),
      cut('blue é.webm', 0, 0.5),
    ];
    expect(colours(await render(edit([cut('red.webm', 0, 2), gap(0.5)], top)))).toBe(
      'RRRRRBBBBBRRRRRBBBBB.....',
    );
  });

  it('renders what follows an opening gap', async () => {
    expect(colours(await render(edit([gap(1), cut('red.webm', 3, 1)])))).toBe(
      '.'.repeat(10) + 'R'.repeat(10),
    );
  });

  it('renders a dissolve', async () => {
    const frames = await render(
      edit([cut('red.webm', 0, 1.5), dissolve(0.5, 0.5), cut('blue é.webm', 2, 1.5)]),
    );
    expect(colours(frames)).toMatch(/^R{10,12}x{7,10}B{10,12}$/);
    expect(frames).toHaveLength(30);
  });

  it('renders in-points, speed and nested timelines at the times that we read', async () => {
    const fast = cut('clock.webm', 1, 2, { effects: [new LinearTimeWarp({ timeScalar: 2 })] });
    const nested = new Stack({
      children: [new Track({ children: [cut('red.webm', 0, 1), cut('clock.webm', 7, 3)] })],
      sourceRange: range(1.5, 1),
    });
    const frames = await render(edit([fast, nested]));
    expect(clockSeconds(frames, 5, 15, 25)).toEqual([2, 4, 8]);
    expect(frames).toHaveLength(30);
    expect(shown(await io.readFromFile(path('ours.xges')), 0.5, 1.5, 2.5)).toEqual([
      'clock.webm@2',
      'clock.webm@4',
      'clock.webm@8',
    ]);
  });

  it('renders a title over the picture', async () => {
    const title = new Clip({
      mediaReference: new GeneratorReference({ generatorKind: 'Title', parameters: { text: '.' } }),
      sourceRange: range(0, 1),
    });
    expect(colours(await render(edit([cut('red.webm', 0, 1)], [title])))).toBe('R'.repeat(10));
  });

  it('renders a hold', async () => {
    const frames = await render(
      edit([
        cut('red.webm', 0, 1),
        cut('clock.webm', 4, 2, { effects: [new FreezeFrame()] }),
        cut('red.webm', 0, 1),
      ]),
    );
    expect(colours(frames)).toBe('R'.repeat(10) + 'x'.repeat(20) + 'R'.repeat(10));
    expect(clockSeconds(frames, 10, 29)).toEqual([4, 4]);
  });

  it('saves our markers and names again as they were', async () => {
    const name = `Zürich's "Süd"; \\ <1> & 2, 3`;
    const timeline = edit([cut('red.webm', 2, 1, { name, markers: [marker(name, 2.5)] })]);
    timeline.tracks.markers.push(marker(`${name}\nTop`, 0.2));
    await render(timeline, '--save', path('theirs.xges'));
    expect(readFileSync(path('theirs.xges'), 'utf8')).toContain('<stream-info');
    const back = await io.readFromFile(path('theirs.xges'));
    expect(markersOf(back)).toEqual([`${name}\nTop@0.2`, `${name}@0.5`]);
    expect(back.findClips()[0]?.name).toBe(name);
  });
});

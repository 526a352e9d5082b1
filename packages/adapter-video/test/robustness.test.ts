import { cameraFile } from '#support/camera';
import { hasPrograms } from '#support/needs';
import { expectRobust } from '#support/robustness';
import { scratch } from '#support/scratch';
import video from '@cueline/adapter-video';
import { createTimelineIO, synchronize } from '@cueline/core';
import { checkAdapter } from '@cueline/core/testing';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';

describe.runIf(hasPrograms('ffmpeg'))('the video adapter', () => {
  let fixtures;
  beforeAll(() => {
    const creationTime = '2025-06-01T08:00:00Z';
    fixtures = Object.entries({
      'iphone.mov': { appleDate: '2025-06-01T10:00:00+0200', timecode: '01:00:00:00' },
      'android.mp4': { creationTime, android: true, faststart: true },
      'fragments.mp4': { creationTime, args: ['-g', '2', '-movflags', 'frag_keyframe+empty_moov'] },
    }).map(([name, options]) => ({
      name,
      content: readFileSync(cameraFile(scratch()(name), { duration: 0.2, ...options })),
    }));
  });

  test('passes the checks for every adapter', async () => {
    expect(await checkAdapter(video, { fixtures })).toEqual([]);
  });

  test('reads or refuses damaged files', () =>
    expectRobust(
      video,
      fixtures.map(({ content }) => content),
      { then: (edit) => synchronize(edit, []) },
    ));

  // Inserting a byte mostly breaks the nesting of boxes, so that no field is ever reached.
  test('reads or refuses files with overwritten fields, and prints nothing', async () => {
    const io = createTimelineIO({ plugins: [video], onDiagnostic: () => undefined });
    const printers = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name));
    const field = fc.tuple(
      fc.noBias(fc.nat()),
      fc.constantFrom(0, 1, 8, 0x7fff_ffff, 0xffff_ffff, 0x0100_0000),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...fixtures),
        fc.array(field, { minLength: 1 }),
        async ({ content }, fields) => {
          const bytes = Buffer.from(content);
          for (const [at, value] of fields) bytes.writeUInt32BE(value, at % (bytes.length - 4));
          await io.open({ bytes }, { adapter: 'video' }).then(
            ({ content }) => expect(content.duration().toSeconds()).toBeGreaterThan(0),
            ({ code }) => expect(code).toMatch(/^VIDEO_/),
          );
        },
      ),
    );
    for (const printer of printers) expect(printer).not.toHaveBeenCalled();
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import edl from '@cueline/adapter-edl';
import fcpxml from '@cueline/adapter-fcpxml';
import xges from '@cueline/adapter-xges';
import { createTimelineIO, Picture, Timeline, type SerializableCollection } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';
import { describe, expect, it } from 'vitest';
import { hasShared, shared } from '#support/needs';
import { markersOf, shown } from './project.js';

const present = hasShared();
const io = createTimelineIO({
  plugins: [xges, fcpxml, edl],
  files: nodeFiles,
  onDiagnostic: () => undefined,
});
const micro = (seconds: number): number => Number(seconds.toFixed(6));

describe.runIf(present)('the real Pitivi project', () => {
  const read = () => io.readFromFile(shared('corpus/xges/xges_example.xges'));

  it('agrees with the reference adapter', async () => {
    const expected = JSON.parse(readFileSync(shared('corpus/xges/expected.json'), 'utf8')) as Record<
      string,
      unknown
    >;
    const { tracks } = await read();
    const reading = tracks.children.map((track) => ({
      kind: 'kind' in track && track.kind,
      clips: tracks
        .findClips()
        .filter(({ parent }) => parent === track)
        .map((clip) => [
          clip.name,
          ...[clip.rangeInParent().startTime, clip.duration(), clip.trimmedRange().startTime].map((time) =>
            micro(time.toSeconds()),
          ),
        ]),
    }));
    expect(reading).toEqual(expected['xges_example.xges']);
  });

  it('shows camera files, not their proxies', async () => {
    // 12 − 11.095856186, and 17 − 15.170742086 + 10.187887743.
    expect(shown(await read(), 12, 17)).toEqual([
      'raw_video.avi@0.904',
      'bowlerhatdancer.sleepytom.SGP.mjpeg.avi@12.017',
    ]);
  });
});

describe.runIf(present)("other editors' projects", () => {
  const files = ['fcpxml', 'edl', 'otio'].flatMap((format) =>
    (present ? readdirSync(shared('corpus', format)) : [])
      .filter((name) => name.endsWith(`.${format}`))
      .map((name) => `${format}/${name}`),
  );

  it.each(files)('%s keeps its length, picture and markers', async (file) => {
    const options = /(?:25fps|timecode_mismatch)\.edl$/.test(file) ? { rate: 25 } : {};
    const content = await io.readAllFromFile(shared('corpus', file), { options });
    const all =
      content instanceof Timeline ? [content] : ((content as SerializableCollection).children ?? []);
    for (const timeline of all.filter((one) => one instanceof Timeline)) {
      const back = await io.readFromString(await io.writeToString(timeline, { adapter: 'xges' }), {
        adapter: 'xges',
      });
      expect(back.duration().toSeconds()).toBeCloseTo(timeline.duration().toSeconds(), 6);
      const [before, after] = [new Picture(timeline), new Picture(back)];
      for (const { videoRange } of [...before.segments, ...after.segments]) {
        // A single frame looks the same at any speed, so only its start is compared.
        const seconds = videoRange.duration.toSeconds();
        const time = videoRange.startTime.toSeconds() + (seconds < 1 / 23 ? 1e-6 : seconds / 2);
        const [wanted, got] = [before.at(time), after.at(time)];
        expect(got?.segment.clip.name).toBe(wanted?.segment.clip.name);
        expect(got?.mediaTime.toSeconds()).toBeCloseTo(wanted?.mediaTime.toSeconds() ?? NaN, 5);
      }
      expect(markersOf(back).sort()).toEqual(markersOf(timeline).sort());
    }
  });
});

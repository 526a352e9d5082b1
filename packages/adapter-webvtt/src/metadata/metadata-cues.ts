import { dataSegments, limitError, Rational, type Context, type Problem, type Timeline } from '@cueline/core';
import type { Cue } from '../cue.js';
import type { metadataOptions } from '../options.js';
import { CueGrid } from './cue-grid.js';
import { payloadFormat } from './payload-format.js';
import type { CuePayload } from './payload.js';
import { Playhead } from './playhead.js';
import { recordedCues } from './recorded-cues.js';
import { rememberedTicks } from './remembered-ticks.js';
import { adoptSlivers, withAdopted, type Host } from './slivers.js';
import { snapshotCues, snapshotSpans } from './snapshot-cues.js';
import { evenTicks } from './ticks.js';

type MetadataContext = Context<typeof metadataOptions>;

/** The cues of a timeline's Data track, made one at a time, in order. Too many are refused at once. */
export function metadataCues(timeline: Timeline, { options, limits, warn }: MetadataContext): Iterable<Cue> {
  const ticks = evenTicks(Rational.from(options.cueDuration ?? 1).multiply(1000));
  const isAsRead = options.cueDuration === undefined && options.values === 'recorded';
  const grids = dataSegments(timeline).map(
    (segment) => new CueGrid(segment, (isAsRead ? rememberedTicks(segment) : undefined) ?? ticks),
  );
  const format = payloadFormat(grids, options.precision);
  const takesSnapshots = ({ segment }: CueGrid) => options.values === 'snapshot' || segment.speed.sign === 0;

  const sliverEntries = (grid: CueGrid): CuePayload => {
    if (takesSnapshots(grid)) return [];
    const playhead = new Playhead(grid.segment);
    return playhead.advance(playhead.positionAt(grid.lengthMs));
  };
  const hosts = adoptSlivers(grids, sliverEntries, warn);
  if (exceeds(limits.cues, hosts, takesSnapshots)) throw limitError('cues', limits);

  function* cues(): Generator<Cue> {
    let segmentNumber = 0;
    for (const host of hosts) {
      const { grid } = host;
      const own = takesSnapshots(grid) ? snapshotCues(grid) : recordedCues(grid);
      const hasAdopted = host.before.length + host.after.length > 0;
      let number = 0;
      for (const { index, entries } of hasAdopted ? withAdopted(host, own) : own) {
        if (number++ === 0) segmentNumber++;
        const id = `${segmentNumber}.${number}`;
        yield { id, startMs: grid.videoMs(index), endMs: grid.videoMs(index + 1), text: format(entries) };
      }
    }
  }
  return { [Symbol.iterator]: cues };
}

function exceeds(limit: number, hosts: readonly Host[], takesSnapshots: (grid: CueGrid) => boolean): boolean {
  if (hosts.reduce((sum, { grid }) => sum + grid.count, 0) <= limit) return false;
  // The grids may be mostly empty, as when one timestamp lies years away, so count what would be written.
  let count = 0;
  for (const { grid, before, after } of hosts) {
    const adopted = new Set<number>();
    if (before.length > 0) adopted.add(0);
    if (after.length > 0) adopted.add(grid.count - 1);
    if (takesSnapshots(grid)) {
      for (const [first, end] of snapshotSpans(grid)) {
        count += end - first;
        for (const index of adopted) if (index >= first && index < end) adopted.delete(index);
      }
    } else {
      for (const { index } of recordedCues(grid)) {
        adopted.delete(index);
        if (++count > limit) return true;
      }
    }
    count += adopted.size;
    if (count > limit) return true;
  }
  return false;
}

/** Why the metadata track of a timeline came out empty. */
export function noDataProblem(timeline: Timeline): Problem {
  const hasData = dataSegments(timeline).length > 0;
  return {
    code: 'WEBVTT_NO_CUES',
    message: `The metadata track has no cues: ${hasData ? 'no sample falls in the time that the video shows' : 'the timeline has no samples'}.`,
    remedy: 'Sync the edit with a recording that was made while its footage was shot.',
  };
}

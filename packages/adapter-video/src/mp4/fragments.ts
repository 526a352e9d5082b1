import { BoxParser } from 'mp4box';
import type { BoxPlace, BoxTree } from './box-tree.js';
import type { FrameRun } from './frame-rate.js';

/** Fragments last seconds. A run that claims more frames than this is damaged. */
const MAX_RUN_FRAMES = 1 << 20;

/** The frames that one track has in a movie's fragments, which its index does not count. */
export async function fragmentRuns(tree: BoxTree, mvex: BoxPlace, trackId: number): Promise<FrameRun[]> {
  let trackTicks = 0;
  for await (const place of tree.children(mvex)) {
    const trex = place.type === 'trex' ? await tree.decodeAt(place, new BoxParser.box.trex()) : undefined;
    if (trex?.track_id === trackId) trackTicks = trex.default_sample_duration;
  }
  const framesByTicks = new Map<number, number>();
  const count = (ticks: number, frames: number) =>
    framesByTicks.set(ticks, (framesByTicks.get(ticks) ?? 0) + frames);
  for await (const moof of tree.children()) {
    if (moof.type !== 'moof' || !tree.isWhole(moof)) continue;
    for await (const traf of tree.children(moof)) {
      const tfhd = traf.type === 'traf' ? await tree.decode(traf, new BoxParser.box.tfhd()) : undefined;
      if (tfhd?.track_id !== trackId) continue;
      for await (const place of tree.children(traf)) {
        if (place.type !== 'trun') continue;
        const trun = await tree.decodeAt(place, new BoxParser.box.trun(), MAX_RUN_FRAMES);
        for (const ticks of trun.sample_duration) count(ticks, 1);
        count(tfhd.default_sample_duration || trackTicks, trun.sample_count - trun.sample_duration.length);
      }
    }
  }
  return [...framesByTicks].map(([ticks, frames]) => [frames, ticks]);
}

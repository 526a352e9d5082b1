import { BoxParser } from 'mp4box';
import type { BoxPlace, BoxTree } from './box-tree.js';

/** One track, with the boxes that describe it. */
export interface MovieTrack {
  /** Such as `vide` or `tmcd`. */
  readonly handler: string;
  readonly trak: BoxPlace;
  /** The sample table. */
  readonly stbl: BoxPlace;
  /** The first sample description, whose type names the codec. */
  readonly description: BoxPlace;
  /** Ticks per second. */
  readonly timescale: number;
  /** The length of its samples, before any edit list. */
  readonly ticks: number;
}

/** The tracks that are whole enough to be used. */
export async function tracksOf(tree: BoxTree, moov: BoxPlace): Promise<MovieTrack[]> {
  const tracks: MovieTrack[] = [];
  for await (const trak of tree.children(moov)) {
    if (trak.type !== 'trak') continue;
    const mdia = await tree.find(trak, 'mdia');
    const mdhd = await tree.decode(mdia, new BoxParser.box.mdhd());
    const hdlr = await tree.decode(mdia, new BoxParser.box.hdlr());
    const stbl = await tree.find(mdia, 'minf', 'stbl');
    const stsd = await tree.find(stbl, 'stsd');
    if (!mdhd?.timescale || !hdlr || !stbl || !stsd) continue;
    // The descriptions follow a version and a count.
    for await (const description of tree.children({ ...stsd, body: stsd.body + 8 })) {
      const ticks = statedTicks(mdhd.duration);
      tracks.push({ handler: hdlr.handler, trak, stbl, description, timescale: mdhd.timescale, ticks });
      break;
    }
  }
  return tracks;
}

/** A duration from a header, or 0 where all its bits are set, which means that it is not known. */
export const statedTicks = (ticks: number): number =>
  ticks === 0xffff_ffff || !Number.isSafeInteger(ticks) ? 0 : ticks;

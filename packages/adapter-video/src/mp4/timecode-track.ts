import { Rational, RationalTime } from '@cueline/core';
import { BoxParser } from 'mp4box';
import { unreadable, type BoxTree } from './box-tree.js';
import { rateOf } from './frame-rate.js';
import type { MovieTrack } from './tracks.js';

/** The timecode of a movie's first frame. */
export interface StartTimecode {
  /** Frames since 00:00:00:00, at the timecode's rate. */
  readonly time: RationalTime;
  readonly dropFrame: boolean;
}

const DROP_FRAME = 0x1;
const COUNTER = 0x8;

/** Reads a `tmcd` track, whose description mp4box does not decode (QuickTime File Format, "Timecode media"). */
export async function startTimecodeOf(tree: BoxTree, track: MovieTrack): Promise<StartTimecode | undefined> {
  const offsets =
    (await tree.decode(track.stbl, new BoxParser.box.stco(), 1)) ??
    (await tree.decode(track.stbl, new BoxParser.box.co64(), 1));
  const offset = offsets?.chunk_offsets[0];
  if (offset === undefined) return undefined;

  const fields = await tree.view(track.description.body + 12, 13);
  const sample = await tree.view(offset, 4);
  if (fields.byteLength < 13 || sample.byteLength < 4)
    throw unreadable('The timecode is cut off.', track.trak);
  const [flags, timescale, frameTicks] = [fields.getUint32(0), fields.getUint32(4), fields.getUint32(8)];
  if (flags & COUNTER || timescale === 0 || frameTicks === 0) return undefined;

  const rate = rateOf(timescale, frameTicks);
  // Some cameras count 30 labels a second for 60 or 120 frames. GoPro writes 29 and 59 for 30 and 60,
  // and above 255 the field overflows.
  const labels = fields.getUint8(12);
  const framesPerLabel =
    labels > 0 && rate.round() <= 255 ? Math.max(1, Math.round(rate.round() / labels)) : 1;
  const frames = Rational.from(sample.getInt32(0) * framesPerLabel).add(
    await trimmedFrames(tree, track, rate),
  );
  return { time: new RationalTime(frames, rate), dropFrame: (flags & DROP_FRAME) !== 0 };
}

/** A player that trims a movie without rewriting it leaves the sample alone, and starts the track later. */
async function trimmedFrames(tree: BoxTree, track: MovieTrack, rate: Rational): Promise<number> {
  const elst = await tree.decode(await tree.find(track.trak, 'edts'), new BoxParser.box.elst(), 1);
  const ticks = Math.max(0, elst?.entries[0]?.media_time ?? 0);
  return Rational.from(ticks).divide(track.timescale).multiply(rate).floor();
}

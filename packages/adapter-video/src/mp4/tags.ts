import { BoxParser } from 'mp4box';
import type { BoxPlace, BoxTree } from './box-tree.js';

/** The only metadata that is read. Above all, the position that phones store beside it is not. */
export interface MovieTags {
  /** Apple's creation date, as written. */
  appleDate?: string | undefined;
  /** Whether any key starts with `com.android.`. */
  android: boolean;
}

/** mp4box gives each key with its four-letter namespace in front. */
const APPLE_DATE = 'mdtacom.apple.quicktime.creationdate';
const ANDROID = 'mdtacom.android.';

/** Looks in `moov/meta`, where phones write, and in `moov/udta/meta`, where ffmpeg does. */
export async function tagsOf(tree: BoxTree, moov: BoxPlace): Promise<MovieTags> {
  const tags: MovieTags = { android: false };
  for (const found of [await tree.find(moov, 'meta'), await tree.find(moov, 'udta', 'meta')]) {
    const meta = found && (await withoutVersion(tree, found));
    const keys = (await tree.decode(meta, new BoxParser.box.keys()))?.keys ?? {};
    tags.android ||= Object.values(keys).some((key) => key.startsWith(ANDROID));
    const ilst = await tree.find(meta, 'ilst');
    if (!ilst) continue;
    for await (const item of tree.children(ilst)) {
      // In the place of a type, an item has the number of its key.
      if (keys[(await tree.view(item.start + 4, 4)).getUint32(0)] !== APPLE_DATE) continue;
      const value = (await tree.decode(item, new BoxParser.box.data()))?.value;
      if (typeof value === 'string') tags.appleDate ??= value.replaceAll('\0', '');
    }
  }
  return tags;
}

/** In MP4 a `meta` box starts with a version and flags, all zero. In QuickTime its first child is there. */
async function withoutVersion(tree: BoxTree, meta: BoxPlace): Promise<BoxPlace> {
  const versioned = (await tree.bytes(meta.body, 4)).every((byte) => byte === 0);
  return versioned ? { ...meta, body: meta.body + 4 } : meta;
}

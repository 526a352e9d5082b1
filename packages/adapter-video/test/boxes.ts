/** 2025-06-01T08:00:00Z in seconds since 1904. */
const CREATED = (Date.UTC(2025, 5, 1, 8) - Date.UTC(1904, 0)) / 1000;
/** After a file type box of 16 bytes and a 64-bit header. */
const MEDIA_AT = 32;
const UPRIGHT = [0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000];

/** Big-endian, four bytes each. */
export function numbers(...values) {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32BE(value, index * 4));
  return bytes;
}

export function box(type, ...parts) {
  const body = Buffer.concat([type, ...parts].map((part) => Buffer.from(part, 'latin1')));
  return Buffer.concat([numbers(body.length + 4), body]);
}

/** A track whose `runs` are `[frames, ticks]`, all in one chunk at the start of the media. */
export function track({ id = 1, handler, name = '\0', codec, entry = Buffer.alloc(78), timescale, runs }) {
  const frames = runs.reduce((sum, [count]) => sum + count, 0);
  const ticks = runs.reduce((sum, [count, length]) => sum + count * length, 0);
  const durationMs = Math.round((ticks * 1000) / timescale);
  const table = box(
    'stbl',
    box('stsd', numbers(0, 1), box(codec, entry)),
    box('stts', numbers(0, runs.length, ...runs.flat())),
    box('stsc', numbers(0, 1, 1, frames, 1)),
    box('stsz', numbers(0, 18, frames)),
    box('co64', numbers(0, 1, 0, MEDIA_AT)),
  );
  return box(
    'trak',
    box('tkhd', numbers(7, CREATED, CREATED, id, 0, durationMs, 0, 0, 0, 0, ...UPRIGHT, 64 << 16, 36 << 16)),
    box(
      'mdia',
      box('mdhd', numbers(0, CREATED, CREATED, timescale, ticks, 0)),
      box('hdlr', numbers(0), 'mhlr', handler, numbers(0, 0, 0), name),
      box('minf', table),
    ),
  );
}

/** QuickTime's keyed metadata, which has no version. */
export function keyed(tags) {
  const keys = Object.keys(tags).map((key) => box('mdta', key));
  const values = Object.values(tags).map((value, index) =>
    box(numbers(index + 1), box('data', numbers(1, 0), value)),
  );
  const handler = box('hdlr', numbers(0, 0), 'mdta', numbers(0, 0, 0), '\0\0');
  return box('meta', handler, box('keys', numbers(0, keys.length), ...keys), box('ilst', ...values));
}

/** A movie with its index after its media, as cameras write it. */
export function movie({ media = Buffer.alloc(0), boxes, trailer = Buffer.alloc(0) }) {
  const header = box(
    'mvhd',
    numbers(0, CREATED, CREATED, 1000, 0, 0x10000, 0, 0, 0, ...UPRIGHT, 0, 0, 0, 0, 0, 0, 9),
  );
  return Buffer.concat([
    box('ftyp', 'mp41', numbers(0)),
    ...[numbers(1), Buffer.from('mdat'), numbers(0, 16 + media.length), media],
    box('moov', header, ...boxes),
    trailer,
  ]);
}

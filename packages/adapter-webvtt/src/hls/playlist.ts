/** A file that a playlist names, or a part of it. */
export interface Resource {
  readonly uri: string;
  /** Of the playlist, counted from 1. */
  readonly line: number;
  readonly start: number;
  readonly length: number;
}

/** What a playlist begins with. */
export interface PlaylistStart {
  /** In a master playlist: the first variant with a picture, else the first. */
  variant?: Resource;
  segment?: Resource;
  initialization?: Resource;
  /** Whether the first segment is encrypted as a whole, timestamps included. */
  encrypted?: boolean;
  /** Whether this is a live playlist that has dropped its first segments. */
  moved?: boolean;
}

/** Reads a playlist as far as is needed to find its first segment (RFC 8216, 4.3). */
export function parsePlaylistStart(text: string): PlaylistStart {
  const found: PlaylistStart = {};
  let [variantTag, byteRange]: (string | undefined)[] = [];
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim();
    const [, tag, value = ''] = /^#EXT-X-([A-Z-]+):(.*)$/.exec(line) ?? [];
    const attribute = (name: string) => new RegExp(`(?:^|,)\\s*${name}="([^"]*)"`).exec(value)?.[1];
    if (tag === 'STREAM-INF') variantTag = value;
    if (tag === 'BYTERANGE') byteRange = value;
    if (tag === 'KEY') found.encrypted = value.includes('METHOD=AES-');
    if (tag === 'MEDIA-SEQUENCE')
      found.moved = Number(value) > 0 && !/^#EXT-X-(?:ENDLIST|PLAYLIST-TYPE)/m.test(text);
    if (tag === 'MAP') found.initialization = resource(attribute('URI') ?? '', index, attribute('BYTERANGE'));
    if (line === '' || line.startsWith('#')) continue;
    if (variantTag === undefined) return { ...found, segment: resource(line, index, byteRange) };
    if (/RESOLUTION=|\b(?:avc[13]|hvc1|hev1|dvh[1e]|av01|vp09)/.test(variantTag))
      return { variant: resource(line, index) };
    found.variant ??= resource(line, index);
  }
  return found;
}

function resource(uri: string, index: number, byteRange = ''): Resource {
  const [, length = Infinity, start = 0] = /^(\d{1,15})(?:@(\d{1,15}))?$/.exec(byteRange) ?? [];
  return { uri, line: index + 1, start: Number(start), length: Number(length) };
}

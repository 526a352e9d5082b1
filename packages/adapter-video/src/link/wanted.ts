import { ExternalReference, fileNameOfUrl, type Clip } from '@cueline/core';

/** What a project says of a clip's file. */
export interface Wanted {
  /** Empty when there is none. */
  readonly url: string;
  /** What the file may be called, the likeliest first. */
  readonly names: readonly string[];
}

const SCHEME = /^[a-z][\w+.-]+:/i;
/** Final Cut Pro adds this to a file that it copies into a library which has one of that name. */
const LIBRARY_COPY = / \(fcp\d+\)(?=\.\w+$)/;

/** The URL of a clip's file; empty when it has none. */
export const urlOf = ({ mediaReference: media }: Clip): string =>
  media instanceof ExternalReference ? media.targetUrl : '';

/**
 * Where there is a URL, only its file name counts: a label such as `Ride` may well be that of the finished
 * video beside the project. Without one, an EDL's clip name or reel is all that there is.
 */
export function wantedBy(clip: Clip): Wanted {
  const url = urlOf(clip);
  const { reel } = Object(clip.metadata.cmx_3600) as { reel?: unknown };
  const names = url
    ? spellingsOf(url)
        .map(fileNameOfUrl)
        .flatMap((name) => [name, name.replace(LIBRARY_COPY, '')])
    : [clip.mediaReference.name, clip.name, typeof reel === 'string' ? reel : ''];
  return { url, names: [...new Set(names)].filter(Boolean) };
}

/** A URL as it stands, and as its writer may have meant it: editors disagree on what to encode. */
export function spellingsOf(url: string): string[] {
  if (!/[%#?\\]/.test(url)) return [url];
  const meant = SCHEME.test(url)
    ? url.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent)
    : decoded(url).replaceAll('\\', '/');
  return meant === url ? [url] : [url, meant];
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path; // A bare `%`: the path was never encoded.
  }
}

import { Rational } from '@cueline/core';
import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { parseStructure } from '../structure/parse.js';
import type { Structure } from '../structure/structure.js';
import { KINDS, TRACK_TYPE, type Kind } from '../vocabulary.js';
import { countIn, structureIn, textIn, whereIs } from './attributes.js';

/** A picture's size in pixels. */
export interface FrameSize {
  readonly width: number;
  readonly height: number;
}

/** What a project renders. */
export interface Format {
  /** Those of its output tracks, by `track-id`. */
  readonly kinds: ReadonlyMap<string, Kind>;
  readonly frameRate: Rational;
  readonly frame: FrameSize | undefined;
}

/** That of a GES video track with no restriction. */
const DEFAULT_FRAME_RATE = 30;

/** Reads the output tracks. Older projects state their size and rate only in the encoding profile. */
export function readFormat(project: XmlElement, timeline: XmlElement): Format {
  const kinds = new Map<string, Kind>();
  const statements: Structure[] = [];
  for (const track of childElements(timeline, 'track')) {
    const kind = KINDS.find((one) => countIn(track, 'track-type') & TRACK_TYPE[one]);
    if (kind) kinds.set(textIn(track, 'track-id').trim(), kind);
    if (kind === 'Video')
      statements.push(
        parseStructure(structureIn(track, 'properties').text('restriction-caps'), whereIs(track)),
      );
  }
  statements.push(structureIn(timeline, 'metadatas'));
  for (const profile of childElements(childElement(project, 'encoding-profiles'))) {
    for (const stream of childElements(profile).filter(({ attributes }) => attributes.type === 'video'))
      statements.push(parseStructure(stream.attributes.restriction, whereIs(stream)));
  }
  const first = (name: string): number | undefined =>
    statements.map((caps) => fixedNumber(caps, name)).find((value) => value !== undefined);
  const [width, height] = [first('width'), first('height')];
  return {
    kinds,
    frameRate: Rational.from(first('framerate') ?? DEFAULT_FRAME_RATE),
    frame: width && height ? { width, height } : undefined,
  };
}

/** Caps may give a range or a list in place of a value, and 0/1 for a rate that varies. */
function fixedNumber(caps: Structure, name: string): number | undefined {
  const value = /^[[{]/.test(caps.text(name) ?? '') ? undefined : caps.number(name);
  return value !== undefined && value > 0 && value < 2 ** 31 ? value : undefined;
}

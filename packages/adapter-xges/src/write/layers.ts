import { Composition, Rational, timeWarpOf, Track, type Composable } from '@cueline/core';
import { KINDS, type Kind } from '../vocabulary.js';
import type { Job } from './job.js';
import type { Mark } from './markers.js';
import { rowOf, type Span } from './spans.js';

/** The picture or the sound of a layer. */
export interface Part {
  readonly kind: Kind;
  readonly name: string;
  readonly enabled: boolean;
  readonly lane: number | undefined;
  readonly spans: readonly Span[];
}

/** One GES layer: a video track, an audio track, or one of each. */
export type Layer = Partial<Record<Kind, Part>>;

/** Whether a composition's time is its parent's, and all of it shows, so that it need not be nested. */
export const isPlain = (item: Composition): boolean =>
  !item.sourceRange && timeWarpOf(item).isIdentity && !item.overlay;

/**
 * The layers for what is inside a composition, from the top down, and the markers that belong to no clip.
 * `kinds` are those that are played: a nested composition gives only what its track takes.
 */
export function layersOf(
  children: readonly Composable[],
  kinds: readonly Kind[],
  job: Job,
): { layers: Layer[]; marks: Mark[] } {
  const marks: Mark[][] = [];
  const parts = children.toReversed().flatMap((child): Part[] => {
    const track = child instanceof Track ? child : undefined;
    const isOpen = track !== undefined && isPlain(track);
    const played = kinds.filter((kind) => holds(child, kind, kinds[0]));
    const row = rowOf(isOpen ? track.children : [child], job);
    const enabled = track?.enabled ?? true;
    if (enabled && (played.length > 0 || kinds.length > 1))
      marks.push(row.marks, isOpen ? marksOf(track) : []);
    if (row.spans.length === 0) return [];
    return played.map((kind, index) => {
      const spans = index === 0 ? row.spans : row.spans.map((span) => ({ ...span, marks: [] }));
      return { kind, name: child.name, enabled, lane: track?.lane, spans };
    });
  });
  return { layers: paired(parts), marks: marks.flat() };
}

/** An item's own markers, where they are. */
export const marksOf = ({ markers }: Composition): Mark[] =>
  markers.map((marker) => ({
    marker,
    position: marker.markedRange.startTime.toRational().max(Rational.ZERO),
  }));

/** Whether an item has anything of a kind. A clip outside any track is of the `usual` one. */
function holds(item: Composable, kind: Kind, usual: Kind | undefined): boolean {
  if (item instanceof Track) return item.kind === kind;
  return item instanceof Composition
    ? item.children.some((child) => holds(child, kind, usual))
    : kind === usual;
}

/** Puts sound on the layer of the picture that it was cut with, where an editor expects it. */
function paired(parts: readonly Part[]): Layer[] {
  const [pictures = [], sounds = []] = KINDS.map((kind) => parts.filter((part) => part.kind === kind));
  const layers: Layer[] = pictures.map((Video) => ({ Video }));
  const byCut = new Map(
    layers.flatMap((layer) => layer.Video?.spans.map((span) => [cutOf(span), layer] as const) ?? []),
  );
  for (const Audio of sounds) {
    const partner = Audio.spans.map((span) => byCut.get(cutOf(span))).find((layer) => layer && !layer.Audio);
    if (partner) partner.Audio = Audio;
    else layers.push({ Audio });
  }
  return layers;
}

/** Equal for the picture and the sound of one clip. */
export const cutOf = ({ item, start, end, firstShown, speed }: Span): string =>
  [start, end, firstShown, speed, item.name].join(' ');

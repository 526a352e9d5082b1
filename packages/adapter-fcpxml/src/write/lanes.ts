import { Clip, Composition, Gap, GeneratorReference, TextReference, TrackKind } from '@cueline/core';
import { onGrid, type Frame } from './frame.js';
import { freeMarkers, type Entry, type Row } from './rows.js';

/** The row that the picture algorithm takes for the primary one, or the sound if there is no picture. */
export function primaryOf(rows: readonly Row[], { rate, snaps }: Frame): Row | undefined {
  const isFootage = ({ item, active }: Entry): boolean =>
    active &&
    (item instanceof Composition ||
      (item instanceof Clip &&
        !(
          item.mediaReference instanceof GeneratorReference || item.mediaReference instanceof TextReference
        )));
  const isUsed = ({ entries }: Row): boolean => entries.some(({ item }) => !(item instanceof Gap));
  const videos = rows.filter(({ kind }) => kind === TrackKind.Video);
  const video =
    videos.find(({ lane }) => lane === 0) ??
    videos.find(({ entries }) => entries.some(isFootage)) ??
    videos.find(isUsed);
  if (video?.entries.length) return video;
  const fitsGrid = ({ entries }: Row): boolean =>
    !snaps || entries.every(({ to }) => onGrid(to, rate).equals(to));
  return (
    rows.find(
      (row) =>
        row.kind === TrackKind.Audio && !row.lane && isUsed(row) && fitsGrid(row) && !videos.some(isUsed),
    ) ?? video
  );
}

/** Pictures keep their order above and below the storyline. Sound goes under them all, and text over. */
export function lanesOf(
  rows: readonly Row[],
  primary: Row | undefined,
  { captions }: Frame,
): [Row, number][] {
  const split = primary?.kind === TrackKind.Video ? rows.indexOf(primary) : -1;
  const others = rows.filter((row) => row !== primary && row.entries.length > 0);
  const under = new Set(rows.slice(0, Math.max(0, split)));
  const ofKind = (kind: string): Row[] => others.filter((row) => row.kind === kind);
  const pictures = others.filter(({ kind }) => kind !== TrackKind.Audio && kind !== TrackKind.Text);
  const above = [...pictures.filter((row) => !under.has(row)), ...(captions ? ofKind(TrackKind.Text) : [])];
  const below = [...pictures.filter((row) => under.has(row)).reverse(), ...ofKind(TrackKind.Audio)];
  const numbered = (all: Row[], sign: number): [Row, number][] =>
    all.map((row, index) => [row, sign * (index + 1)]);
  return [...numbered(above, 1), ...numbered(below, -1)];
}

/** A connected row's clips, each alone unless transitions tie it to others. A gap counts only under a transition. */
export function groupsOf(row: Row): Entry[][] {
  const groups: Entry[][] = [];
  for (const entry of row.entries) {
    const { item, lead, tail } = entry;
    const takesTransitions = row.kind !== TrackKind.Text;
    if (
      item instanceof Gap &&
      !(takesTransitions && (lead?.outOffset.value ?? 0) + (tail?.inOffset.value ?? 0) > 0)
    ) {
      freeMarkers(entry, row);
    } else if (takesTransitions && lead && groups.at(-1)?.at(-1)?.tail === lead) groups.at(-1)?.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

import {
  Gap,
  Rational,
  RationalTime,
  Track,
  TrackKind,
  type Composable,
  type Item,
  type Marker,
  type Transition,
} from '@cueline/core';

/** An item that has a time and a lane, but no track yet. */
export interface Slot {
  readonly item: Item;
  readonly kind: string;
  readonly lanes: readonly number[];
  /** Seconds from the beginning of its track. */
  readonly from: Rational;
  readonly to: Rational;
  /** The transitions into and out of it. */
  lead?: Transition;
  tail?: Transition;
  /** Those of its transitions, in the track's time. */
  markers?: Marker[];
}

interface Row {
  readonly first: Slot;
  readonly slots: Slot[];
}

const KINDS: readonly string[] = [TrackKind.Video, TrackKind.Audio, TrackKind.Text];
/** How many of a lane's tracks are tried for a free stretch. Trying all would be quadratic in a heap of overlaps. */
const ROWS_TRIED = 32;

/** A track for each kind and lane from the bottom up, and more where the items of one lane overlap. */
export function arrange(slots: readonly Slot[], rate: Rational): Track[] {
  const rowsByLane = new Map<string, Row[]>();
  for (const slot of slots.toSorted((a, b) => a.from.compare(b.from))) {
    const key = `${slot.kind} ${slot.lanes.join()}`;
    const rows = rowsByLane.get(key) ?? [];
    rowsByLane.set(key, rows);
    const row = rows.slice(-ROWS_TRIED).find(({ slots }) => slots.at(-1)?.to.compare(slot.from) !== 1);
    if (row) row.slots.push(slot);
    else rows.push({ first: slot, slots: [slot] });
  }
  const rows = [...rowsByLane.values()]
    .flat()
    .filter(({ first, slots }) => first.lanes.length === 0 || !slots.every(isBlank))
    .sort((a, b) => compareRows(a.first, b.first));

  const counts = new Map<string, number>();
  const tracks = rows.map(({ first: { kind, lanes }, slots }) => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return new Track({
      name: `${kind.charAt(0)}${counts.get(kind) ?? 1}`,
      kind,
      lane: lanes[0] ?? 0,
      children: childrenOf(slots, rate),
      markers: slots.flatMap(({ markers = [] }) => markers),
    });
  });
  return tracks.length > 0 ? tracks : [new Track({ name: 'V1', lane: 0 })];
}

const isBlank = ({ item }: Slot): boolean => item instanceof Gap && item.markers.length === 0;

function compareRows(a: Slot, b: Slot): number {
  if (a.kind !== b.kind) return KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);
  // Sound has no above and below, and editors list it outward from the storyline's.
  const height = (lane = 0): number => (a.kind === TrackKind.Audio ? Math.abs(lane + 0.25) : lane);
  for (let level = 0; level < Math.max(a.lanes.length, b.lanes.length); level++) {
    const difference = height(a.lanes[level]) - height(b.lanes[level]);
    if (difference !== 0) return difference;
  }
  return 0;
}

function childrenOf(slots: readonly Slot[], rate: Rational): Composable[] {
  const children: Composable[] = [];
  let end = Rational.ZERO;
  for (const { item, from, to, lead, tail } of slots) {
    if (end.lessThan(from))
      children.push(new Gap({ duration: RationalTime.fromRational(from.subtract(end), rate) }));
    if (lead) children.push(lead);
    children.push(item);
    if (tail) children.push(tail);
    end = to;
  }
  return children;
}

import { Rational, TrackKind, type Marker } from '@cueline/core';
import { element, type XmlElement } from '@cueline/xml';
import type { Kept } from '../format/kept.js';
import { formatTime, GENERATED_START } from '../format/times.js';
import { formatId, onGrid, type Frame } from './frame.js';
import { indexAt } from '../format/index-at.js';
import { groupsOf, lanesOf, primaryOf } from './lanes.js';
import { linkSound } from './link-sound.js';
import { markerElement } from './markers.js';
import { inOrder } from './output.js';
import type { Entry, Row } from './rows.js';
import { transitionElement } from './transitions.js';

/** An element that is written but for its place, and the clock that things are anchored to it by. */
export interface Written {
  readonly node: XmlElement;
  /** The audition that it is the pick of. */
  readonly outer?: XmlElement;
  readonly from: Rational;
  readonly to: Rational;
  readonly start: Rational;
  readonly conform: Rational;
  readonly entry?: Entry;
}

/** Writes one item. */
export type WriteEntry = (entry: Entry, frame: Frame) => Written;

/** What a composition holds. `zero` is the offset that its beginning gets. */
export interface Story {
  readonly rows: readonly Row[];
  readonly markers: readonly Marker[];
  readonly zero: Rational;
}

/** A `<sequence>`. */
export function sequenceElement(
  story: Story,
  kept: Kept | undefined,
  frame: Frame,
  write: WriteEntry,
): XmlElement {
  const format = formatId(frame.output, frame.rate, kept);
  const { elements, duration } = storyElements(story, frame, write);
  const times = { duration: formatTime(duration), tcStart: formatTime(story.zero) };
  const sequence = frame.output.make('sequence', kept, { format, ...times });
  sequence.children.push(element('spine', {}, elements));
  return inOrder(sequence);
}

/** The primary storyline, with all other rows connected to it. */
export function storyElements(
  { rows, markers, zero }: Story,
  frame: Frame,
  write: WriteEntry,
): { elements: XmlElement[]; duration: Rational } {
  linkSound(rows);
  const loose = markers.map((marker): Row['markers'][number] => [marker, Rational.ZERO]);
  const primary = primaryOf(rows, frame);
  const duration = lengthOf(rows, markers, frame);
  const spine = filled(primary?.entries.map((entry) => write(entry, frame)) ?? [], Rational.ZERO, duration);
  const anchor = (time: Rational): [XmlElement | undefined, Rational, Rational] => {
    const parent = spine[indexAt(spine, time, ({ from }) => from)];
    if (!parent) return [undefined, time, Rational.ONE];
    return [
      parent.node,
      parent.start.add(time.subtract(parent.from).multiply(parent.conform)),
      parent.conform,
    ];
  };

  for (const [row, lane] of lanesOf(rows, primary, frame)) {
    for (const group of groupsOf(row)) {
      const written = group.map((entry) => write(entry, frame));
      const [first] = written;
      if (!first) continue;
      const isAlone =
        group.length === 1 && (row.kind === TrackKind.Text || !(first.entry?.lead ?? first.entry?.tail));
      const node = isAlone
        ? finished(first)
        : element('spine', {}, inTurn(written, first.from.negate(), frame));
      const [parent, offset] = anchor(first.from);
      node.attributes = {
        ...refOf(node),
        lane: String(lane),
        offset: formatTime(offset),
        ...node.attributes,
      };
      parent?.children.push(node);
    }
  }
  for (const [marker, shift] of [...loose, ...rows.flatMap((row) => row.markers)]) {
    const { startTime, duration } = marker.markedRange;
    const [parent, start, conform] = anchor(startTime.toRational().add(shift));
    parent?.children.push(markerElement(marker, start, duration.toRational().multiply(conform), frame));
  }
  return { elements: inTurn(spine, zero, frame), duration: spine.at(-1)?.to ?? duration };
}

/** The element to put in a parent, with its children in order. */
export function finished({ node, outer }: Written): XmlElement {
  inOrder(node);
  return outer ?? node;
}

const refOf = ({ attributes: { ref } }: XmlElement): Record<string, string> =>
  ref === undefined ? {} : { ref };

function lengthOf(rows: readonly Row[], markers: readonly Marker[], { rate, snaps }: Frame): Rational {
  const end = rows.reduce((latest, { entries }) => latest.max(entries.at(-1)?.to ?? 0), Rational.ZERO);
  if (end.sign > 0) return snaps ? onGrid(end, rate).max(Rational.ONE.divide(rate)) : end;
  // Markers alone have no length, but need a gap to be on.
  const all = [...markers, ...rows.flatMap((row) => row.markers.map(([marker]) => marker))];
  const frames = all.reduce(
    (most, { markedRange }) =>
      Math.max(most, markedRange.endTimeExclusive().toRational().multiply(rate).round() + 1),
    0,
  );
  return Rational.from(frames).divide(rate);
}

/** Adds gaps wherever nothing is written between two times. */
function filled(items: readonly Written[], from: Rational, to: Rational): Written[] {
  const gap = (from: Rational, to: Rational): Written[] => {
    if (!from.lessThan(to)) return [];
    const node = element('gap', {
      name: 'Gap',
      start: formatTime(GENERATED_START),
      duration: formatTime(to.subtract(from)),
    });
    return [{ node, from, to, start: GENERATED_START, conform: Rational.ONE }];
  };
  const before = items.flatMap((item, index) => [...gap(items[index - 1]?.to ?? from, item.from), item]);
  return before.concat(gap(items.at(-1)?.to ?? from, to));
}

/** The items of a storyline with their offsets, and the transitions between them. */
function inTurn(items: readonly Written[], zero: Rational, frame: Frame): XmlElement[] {
  return items.flatMap((item, index) => {
    const [before, after] = [items[index - 1], items[index + 1]];
    const { lead, tail } = item.entry ?? {};
    const node = finished(item);
    node.attributes = { ...refOf(node), offset: formatTime(item.from.add(zero)), ...node.attributes };
    return [
      lead && before?.entry?.tail !== lead ? transitionElement(lead, [before, item], zero, frame) : undefined,
      node,
      tail && transitionElement(tail, [item, after], zero, frame),
    ].filter((child) => child !== undefined);
  });
}

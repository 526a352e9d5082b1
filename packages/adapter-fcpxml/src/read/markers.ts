import { Marker, MarkerColor, Rational, RationalTime, TimeRange, type MarkerKind } from '@cueline/core';
import { childElements, type XmlElement } from '@cueline/xml';
import { isOn } from '../format/story.js';
import { GENERATED_START, timeOf } from '../format/times.js';
import { elapsedAt, type Timing } from '../format/timing.js';

const KINDS = new Map<string, MarkerKind>([
  ['marker', 'marker'],
  ['chapter-marker', 'chapter'],
  ['keyword', 'keyword'],
]);

/** As Final Cut Pro shows them. */
const COLORS: Partial<Record<MarkerKind, string>> = { chapter: MarkerColor.ORANGE, todo: MarkerColor.RED };

/** Whether an element becomes a `Marker`. */
export const isMarker = (node: XmlElement): boolean => KINDS.has(node.name);

/** An element's markers and keywords, for an item whose first instant is `first` in its own time. */
export function markersOf(node: XmlElement, timing: Timing, first: Rational, rate: Rational): Marker[] {
  return childElements(node).flatMap((child) => {
    const { value, note, completed, posterOffset } = child.attributes;
    const named = KINDS.get(child.name);
    if (!named) return [];
    const kind = named === 'marker' && completed !== undefined ? 'todo' : named;
    const done = kind === 'todo' && isOn(child, 'completed');
    const start = first.add(elapsedAt(timing, timeOf(child, 'start') ?? timing.start));
    // A keyword with no range is on the whole clip.
    const duration =
      timeOf(child, 'duration')?.divide(timing.conform) ??
      (kind === 'keyword' ? timing.duration : Rational.ZERO);
    return new Marker({
      name: value,
      comment: note,
      kind,
      completed: done,
      color: done ? MarkerColor.GREEN : (COLORS[kind] ?? MarkerColor.BLUE),
      markedRange: new TimeRange(
        RationalTime.fromRational(start, rate),
        RationalTime.fromRational(duration, rate),
      ),
      metadata:
        posterOffset === undefined
          ? undefined
          : { fcpxml: { name: child.name, attributes: { posterOffset }, children: [] } },
    });
  });
}

/** The markers of a transition that begins at `from` of its track. It has no `start` to say what they count from. */
export function transitionMarkers(
  node: XmlElement,
  from: Rational,
  duration: Rational,
  tcStart: Rational,
  rate: Rational,
): Marker[] {
  const first = childElements(node).find(isMarker);
  const time = first && timeOf(first, 'start');
  const fits = (zero: Rational): boolean =>
    !!time && !time.lessThan(zero) && !zero.add(duration).lessThan(time);
  const start = [GENERATED_START, tcStart, Rational.ZERO, tcStart.add(from)].find(fits) ?? GENERATED_START;
  return markersOf(node, { start, duration, conform: Rational.ONE, map: [] }, from, rate);
}

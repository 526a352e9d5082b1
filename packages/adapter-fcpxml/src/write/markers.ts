import { Rational, type Marker } from '@cueline/core';
import { element, type XmlElement } from '@cueline/xml';
import { formatTime } from '../format/times.js';
import type { Frame } from './frame.js';
import { keptIn } from './kept-in.js';
import type { Entry } from './rows.js';

/** A marker at a time of its element's own clock. One of no length lasts a frame, as in Final Cut Pro. */
export function markerElement(
  marker: Marker,
  start: Rational,
  duration: Rational,
  { rate }: Frame,
): XmlElement {
  const { kind, name, comment, completed } = marker;
  return element(kind === 'chapter' ? 'chapter-marker' : kind === 'keyword' ? 'keyword' : 'marker', {
    start: formatTime(start),
    duration: formatTime(duration.sign > 0 ? duration : Rational.ONE.divide(rate)),
    value: name,
    note: comment || undefined,
    completed: kind === 'todo' ? Number(completed) : undefined,
    posterOffset: kind === 'chapter' ? keptIn(marker)?.attributes.posterOffset : undefined,
  });
}

/** An item's markers, each at the instant of the video that it had. Rounding the item's ends neither hides nor reveals one. */
export function markerElements(entry: Entry, start: Rational, conform: Rational, frame: Frame): XmlElement[] {
  const { item, exactFrom, from, to, active } = entry;
  const range = item.trimmedRange();
  const length = to.subtract(from);
  return (active ? item.markers : []).map((marker) => {
    const { startTime, duration } = marker.markedRange;
    const exact = startTime.subtract(range.startTime).toRational();
    const shifted = exact.add(exactFrom.subtract(from));
    const lastFrame = length.subtract(Rational.ONE.divide(frame.rate)).max(0);
    const shown = shifted.lessThan(length) ? shifted.max(0) : lastFrame;
    const elapsed = range.contains(startTime) ? shown : exact.sign < 0 ? exact : shifted.max(length);
    return markerElement(
      marker,
      start.add(elapsed.multiply(conform)),
      duration.toRational().multiply(conform),
      frame,
    );
  });
}

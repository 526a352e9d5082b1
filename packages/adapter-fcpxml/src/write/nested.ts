import { Gap, Rational, Track, TrackKind, type Composition } from '@cueline/core';
import { childElements, element, type XmlElement } from '@cueline/xml';
import { gives } from '../format/story.js';
import { formatTime, parseTime } from '../format/times.js';
import { formatId, keptRate, type Frame } from './frame.js';
import { asKept, keptChildren, keptIn, noteIn, without } from './kept-in.js';
import { linkSound } from './link-sound.js';
import { inOrder } from './output.js';
import { rowOf, rowsOf, type Entry, type Row } from './rows.js';
import type { Shell } from './shell.js';
import { finished, sequenceElement, storyElements, type WriteEntry, type Written } from './storyline.js';

/** The element for a nested composition: what it was read from if it still fits that, and otherwise a compound clip. */
export function nestedShell(item: Composition, { kind }: Entry, outer: Frame, write: WriteEntry): Shell {
  const kept = keptIn(item);
  const { output } = outer;
  const origin = parseTime(noteIn(item, 'origin') ?? '') ?? Rational.ZERO;
  const keptContent = asKept(kept?.content);
  const isInline = kept?.name === 'clip' || kept?.name === 'sync-clip';
  const angles = groupedBy(item, 'angleID');
  const frame = { ...outer, rate: keptRate(keptContent ?? kept) ?? outer.rate, snaps: !isInline && !angles };
  // A trim may begin before the content does, which in Final Cut Pro takes a gap.
  const from = angles ? Rational.ZERO : item.trimmedRange().startTime.toRational().negate().max(0);
  const content = { origin: origin.add(from) };
  const rows = (): Row[] =>
    item instanceof Track ? [rowOf(item, frame, { from })] : rowsOf(item.children, frame, from);

  if (isInline) {
    const fill = (node: XmlElement): void => {
      const { elements } = storyElements({ rows: rows(), markers: [], zero: origin }, frame, write);
      node.children = node.children.concat(elements.length > 1 ? element('spine', {}, elements) : elements);
    };
    return { name: kept.name, kept, content, fill };
  }
  const media = (inside: XmlElement): string | undefined =>
    output.idOf(
      element('media', { name: noteIn(item, 'mediaName') ?? (item.name || 'Compound Clip') }, [inside]),
    );
  const only =
    kind === TrackKind.Audio
      ? { srcEnable: 'audio' }
      : kept?.attributes.srcEnable === 'audio' && { srcEnable: undefined };
  if (!angles) {
    const ref = media(
      sequenceElement({ rows: rows(), markers: [], zero: origin }, keptContent, frame, write),
    );
    return { name: 'ref-clip', kept, content, attributes: { ref, ...only } };
  }

  const multicam = output.make('multicam', keptContent, {
    format: formatId(output, frame.rate, keptContent),
    tcStart: formatTime(origin),
  });
  for (const [angleID, tracks] of angles) {
    // Final Cut Pro counts an angle's items from 0, whatever the multicam's start.
    const { elements } = storyElements(
      { rows: activeRows(tracks, frame), markers: [], zero: Rational.ZERO },
      frame,
      write,
    );
    multicam.children.push(
      element('mc-angle', { name: tracks[0] && noteIn(tracks[0], 'angleName'), angleID }, elements),
    );
  }
  const fill = (node: XmlElement): void => {
    for (const [angleID, tracks] of angles) {
      const source = keptChildren(kept, 'mc-source').find(({ attributes }) => attributes.angleID === angleID);
      // An angle with no track of a kind cannot say whether that kind is on, so the file's word stands.
      const uses = (kind: string): boolean => {
        const own = tracks.filter((track) => track.kind === kind);
        return own.length > 0
          ? own.some(({ enabled }) => enabled)
          : source !== undefined && gives(source, kind.toLowerCase());
      };
      const srcEnable = uses(TrackKind.Video)
        ? uses(TrackKind.Audio)
          ? 'all'
          : 'video'
        : uses(TrackKind.Audio)
          ? 'audio'
          : 'none';
      if (source ?? srcEnable !== 'none')
        node.children.push(output.make('mc-source', source, { angleID, srcEnable }));
    }
    if (childElements(node, 'mc-source').length === 0)
      node.children.push(element('mc-source', { angleID: [...angles.keys()][0], srcEnable: 'none' }));
  };
  return {
    name: 'mc-clip',
    kept: without(kept, 'mc-source'),
    content,
    attributes: { ref: media(inOrder(multicam)), ...only },
    fill,
  };
}

/** A stack that was read from an audition and is still one: untrimmed, with one clip in each pick and one pick enabled. */
export function writeAudition(
  item: Composition,
  entry: Entry,
  frame: Frame,
  write: WriteEntry,
): Written | undefined {
  const groups = [...(groupedBy(item, 'pick')?.values() ?? [])];
  const playing = groups.filter((tracks) => tracks.some(({ enabled }) => enabled));
  const isAsRead =
    item.enabled &&
    item.markers.length + item.effects.length === 0 &&
    item.trimmedRange().startTime.value === 0;
  if (playing.length !== 1 || !isAsRead) return undefined;
  const picks = [...playing, ...groups.filter((tracks) => tracks !== playing[0])].map((tracks) => {
    const rows = activeRows(tracks, frame);
    linkSound(rows);
    return rows.flatMap(({ entries }) => entries).filter((one) => !(one.item instanceof Gap));
  });
  const [first, ...others] = picks.flat();
  if (!first || picks.some(({ length }) => length !== 1) || !first.item.duration().equals(item.duration()))
    return undefined;

  const { exactFrom, from, to, active } = entry;
  const sound = first.sound && {
    ...first.sound,
    from: first.sound.from.add(exactFrom),
    to: first.sound.to.add(exactFrom),
  };
  const written = write({ ...first, exactFrom, from, to, active, ...(sound && { sound }) }, frame);
  const outer = element('audition', {}, [
    written.node,
    ...others.map((other) => finished(write(other, frame))),
  ]);
  return { ...written, outer, entry };
}

/** Angles and picks that are not in use are disabled tracks in the model, and ordinary clips in the file. */
const activeRows = (tracks: readonly Track[], frame: Frame): Row[] =>
  tracks.map((track) => rowOf(track, frame, { markers: track.markers }));

/** A stack's tracks by a note that the reader left on each, if all have it. */
function groupedBy(item: Composition, note: string): Map<string, Track[]> | undefined {
  const groups = new Map<string, Track[]>();
  for (const child of item.children) {
    const key = noteIn(child, note);
    if (key === undefined || !(child instanceof Track)) return undefined;
    groups.set(key, [...(groups.get(key) ?? []), child]);
  }
  return groups.size > 0 ? groups : undefined;
}

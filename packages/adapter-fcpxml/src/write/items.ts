import { Clip, Composition, Gap, Rational, TimeEffect, timeWarpOf, TrackKind } from '@cueline/core';
import { childElements, element, type XmlElement } from '@cueline/xml';
import { allowsChild } from '../format/grammar.js';
import { cutsOut, isOverlay } from '../format/overlay.js';
import { formatTime } from '../format/times.js';
import { clipShell } from './clips.js';
import type { Frame } from './frame.js';
import { keptIn, without } from './kept-in.js';
import { markerElements } from './markers.js';
import { nestedShell, writeAudition } from './nested.js';
import { retime, type Retiming } from './retime.js';
import type { Entry } from './rows.js';
import type { Shell } from './shell.js';
import type { Written } from './storyline.js';

/** Writes one item with its times, markers and effects, but not yet its offset or what is connected to it. */
export function writeEntry(entry: Entry, frame: Frame): Written {
  const { item, from, to, active } = entry;
  const audition = item instanceof Composition ? writeAudition(item, entry, frame, writeEntry) : undefined;
  if (audition) return audition;
  const shell: Shell =
    item instanceof Clip
      ? clipShell(item, entry, frame)
      : item instanceof Composition
        ? nestedShell(item, entry, frame, writeEntry)
        : { name: 'gap', kept: keptIn(item) };
  const { start, conform, elements } = timingOf(entry, shell, frame);
  const node = frame.output.make(shell.name, without(shell.kept, 'conform-rate'), {
    name: item.name || (item instanceof Gap ? 'Gap' : undefined),
    start: formatTime(start),
    duration: formatTime(to.subtract(from)),
    enabled: item.enabled && active ? undefined : 0,
    ...shell.attributes,
  });
  shell.fill?.(node);
  node.children = node.children.concat(
    elements,
    shell.name === 'caption' ? [] : markerElements(entry, start, conform, frame),
  );
  if (shell.name === 'caption') frame.output.lose('markers on captions', item.markers.length);
  addSplit(node, entry, start, conform);
  addEffects(node, entry, frame);
  return { node, from, to, start, conform, entry };
}

function timingOf(entry: Entry, { name, content = {} }: Shell, frame: Frame): Retiming {
  if (allowsChild(name, 'timeMap', frame.output.minor)) return retime(entry, content, frame);
  if (name !== 'gap' && !timeWarpOf(entry.item).isIdentity)
    frame.output.lose('speed changes of titles and captions');
  return { start: entry.item.trimmedRange().startTime.toRational(), conform: Rational.ONE, elements: [] };
}

function addSplit(
  node: XmlElement,
  { item, exactFrom, from, sound }: Entry,
  start: Rational,
  conform: Rational,
): void {
  if (!sound || (sound.from.equals(exactFrom) && sound.item.duration().equals(item.duration()))) return;
  node.attributes.audioStart = formatTime(start.add(sound.from.subtract(from).multiply(conform)));
  node.attributes.audioDuration = formatTime(sound.to.subtract(sound.from));
}

function addEffects(node: XmlElement, { item, kind }: Entry, { output }: Frame): void {
  for (const effect of item.effects.filter((one) => !(one instanceof TimeEffect))) {
    const kept = keptIn(effect);
    if (kept) output.restore(kept, node, { enabled: effect.enabled ? undefined : 0 });
    else output.lose("other editors' effects");
  }
  const isShown =
    [node, ...childElements(node, 'mc-source')].some(isOverlay) ||
    item.effects.some((one) => one.enabled && cutsOut(keptIn(one)));
  if (
    !item.overlay ||
    isShown ||
    kind !== TrackKind.Video ||
    !allowsChild(node.name, 'adjust-transform', output.minor)
  )
    return;
  // At full size it would hide the picture that it was laid over.
  output.lose('the size and opacity of overlays, which are set to half size');
  node.children = node.children.filter(
    (child) => typeof child === 'string' || child.name !== 'adjust-transform',
  );
  node.children.push(element('adjust-transform', { scale: '0.5 0.5' }));
}

import { Rational, type Context, type Sink, type Timeline } from '@cueline/core';
import { buildXml } from '@cueline/xml';
import type { writeOptions } from './options.js';
import { keptIn } from './write/kept.js';
import { locator } from './write/locate.js';
import { projectElement } from './write/project.js';

/** Writes a project that GES can render and Pitivi can open. */
export async function write(
  timeline: Timeline,
  sink: Sink,
  context: Context<typeof writeOptions>,
): Promise<void> {
  const { options } = context;
  const kept = keptIn(timeline);
  const size = (value: unknown, fallback: number): number =>
    typeof value === 'number' && Number.isInteger(value) && value > 0 ? value : fallback;
  const root = projectElement(timeline, {
    frameRate: options.rate === undefined ? frameRateOf(timeline) : Rational.from(options.rate),
    width: options.width ?? size(kept.width, 1920),
    height: options.height ?? size(kept.height, 1080),
    locate: locator(sink, context),
    nested: new Map(),
    carried: new Set(),
    repeats: 0,
    limits: context.limits,
    note: context.note,
    warn: context.warn,
  });
  // GES recognizes its files by their first characters, and writes no declaration itself.
  await sink.write(buildXml(root, { declaration: false }));
}

/** Some formats count in seconds, milliseconds or audio samples, which says nothing about frames. */
function frameRateOf(timeline: Timeline): Rational {
  const times = [timeline.globalStartTime, timeline.videoTracks()[0]?.duration(), timeline.duration()];
  const rate = times.find((time) => time && time.rate > 1 && time.rate <= 240)?.exactRate;
  return rate && rate.numerator < 2n ** 31n ? rate : Rational.from(30);
}

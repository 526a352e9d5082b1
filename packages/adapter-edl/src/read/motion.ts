import { Rational } from '@cueline/core';
import type { Clock } from './clock.js';
import type { EditLine, EdlEvent, Motion } from './statements.js';

/** How a line plays its source. */
export interface Playback {
  /** The first frame shown. */
  readonly sourceFrame: number;
  /** Source seconds per record second. */
  readonly speed: Rational;
}

/** The `M2` statement of each line that has one. In a dissolve either side may, often from one reel. */
export function motionsOf({ lines, motions }: EdlEvent): Map<EditLine, Motion> {
  const found = new Map<EditLine, Motion>();
  const digits = (timecode = ''): string => timecode.replace(/\D/g, '');
  for (const [index, motion] of motions.entries()) {
    const free = lines.filter((line) => !found.has(line));
    const onReel = free.filter(({ reel }) => reel === motion.reel);
    const atEntry = onReel.filter(({ sourceIn }) => digits(sourceIn) === digits(motion.entry));
    const inTurn = motions.length === lines.length ? lines.slice(index, index + 1) : [];
    const choices = [
      inTurn.filter((line) => onReel.includes(line)),
      atEntry,
      onReel.slice(-1),
      free.slice(-1),
    ];
    for (const line of choices.find((choice) => choice.length > 0) ?? []) found.set(line, motion);
  }
  return found;
}

/** Where a line with an `M2` statement starts, and at what speed. */
export function playbackOf(edit: EditLine, motion: Motion, recordFrames: number, clock: Clock): Playback {
  const [sourceIn, sourceOut] = [clock.source(edit.sourceIn, edit), clock.source(edit.sourceOut, edit)];
  const recordSeconds = Rational.of(recordFrames, clock.rate);
  const speed = speedOf(motion.fps, Math.abs(sourceOut - sourceIn), recordSeconds, clock.sourceRate);
  if (!motion.fps.startsWith('-')) return { sourceFrame: sourceIn, speed };

  // Reverse play starts at the entry point. Programs that list the source low to high give its top there.
  const entry = motion.entry === undefined ? sourceIn : clock.source(motion.entry, edit, motion.line);
  const used = speed.multiply(recordSeconds).multiply(clock.sourceRate).toNumber();
  const fits = entry + 1.5 >= used;
  return { sourceFrame: fits ? entry : Math.max(sourceIn, sourceOut), speed: speed.negate() };
}

/**
 * `M2` gives frames per second to a tenth. A round percentage that is written so is taken to be meant, and over
 * a long event the source span says more. That span alone cannot be trusted: Resolve writes the record length.
 */
function speedOf(written: string, sourceFrames: number, recordSeconds: Rational, rate: number): Rational {
  const fps = Math.abs(Number(written));
  if (fps === 0) return Rational.ZERO;
  const tolerance = 0.5001 * 10 ** -Math.max(1, written.split('.')[1]?.length ?? 1);
  // At the NTSC rates, some programs count 30 frames to the second and some 29.97.
  const isWrittenSo = (speed: Rational): boolean =>
    [rate, Math.round(rate)].some((normal) => Math.abs(speed.toNumber() * normal - fps) <= tolerance);

  const round = Rational.of(Math.round((fps / rate) * 20), 20);
  const stated = isWrittenSo(round) ? round : Rational.of(fps, rate);
  if (recordSeconds.sign === 0) return stated;
  const measured = Rational.of(sourceFrames, rate).divide(recordSeconds);
  const driftFrames = measured.subtract(stated).multiply(recordSeconds).multiply(rate).abs();
  return driftFrames.compare(0.5) > 0 && isWrittenSo(measured) ? measured : stated;
}

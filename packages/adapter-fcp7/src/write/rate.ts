import { Rational, UsageError, type Timeline } from '@cueline/core';

/** For a timeline that has no frames of its own, such as subtitles. */
const DEFAULT_RATE = 30;

/** The whole or NTSC rate that a number stands for, if any. The format has no others. */
function expressible(rate: number): Rational | undefined {
  const whole = Math.round(rate);
  if (whole === rate) return Rational.from(whole);
  return Math.abs(whole / 1.001 - rate) < 0.01 ? Rational.of(whole * 1000, 1001) : undefined;
}

/** The rate of a time if it counts frames, and not seconds, milliseconds or samples. */
export const frameRate = (rate: number): Rational | undefined =>
  rate >= 5 && rate <= 240 ? expressible(rate) : undefined;

/** The rate to write a timeline at. */
export function rateFor(timeline: Timeline, option: number | undefined): Rational {
  if (option !== undefined) {
    const rate = expressible(option);
    if (rate) return rate;
    throw new UsageError({
      code: 'INVALID_OPTION',
      message: `The option "rate" is ${option}, which Final Cut Pro 7 XML cannot state.`,
      remedy: 'Use a whole number, or an NTSC rate such as 23.976, 29.97 or 59.94.',
    });
  }
  const clips = [...timeline.videoTracks(), ...timeline.audioTracks()].flatMap((track) => track.findClips());
  const times = [timeline.globalStartTime ?? [], clips.map((clip) => clip.duration())].flat();
  return frameRate(times.find(({ rate }) => frameRate(rate))?.rate ?? 0) ?? Rational.from(DEFAULT_RATE);
}

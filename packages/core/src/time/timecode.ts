import { CuelineError, quote } from '../errors/index.js';

const SMPTE_RATES = [24000 / 1001, 24, 25, 30000 / 1001, 30, 48000 / 1001, 48, 50, 60000 / 1001, 60];
const TIMECODE = /^(\d{1,2})[:;](\d{1,2})[:;](\d{1,2})[:;](\d{1,2})$/;

/** The SMPTE frame rate that is closest to a rate. */
export function nearestSmpteRate(rate: number): number {
  return SMPTE_RATES.reduce((best, next) => (Math.abs(next - rate) < Math.abs(best - rate) ? next : best));
}

/** The labels in each second, and how many of them are skipped in nine minutes out of ten. */
function countingAt(rate: number, dropFrame: boolean | undefined): { perSecond: number; dropped: number } {
  // Files often spell 30000/1001 as 29.97.
  const smpte = nearestSmpteRate(rate);
  if (!(Math.abs(smpte - rate) <= 0.1)) {
    throw new CuelineError({
      code: 'INVALID_TIMECODE_RATE',
      message: `SMPTE timecode has no rate of ${rate}.`,
      remedy: 'Use 23.976, 24, 25, 29.97, 30, 47.952, 48, 50, 59.94 or 60.',
    });
  }
  const perSecond = Math.round(smpte);
  const canDrop = smpte !== perSecond && perSecond % 30 === 0;
  if (dropFrame && !canDrop) {
    throw new CuelineError({
      code: 'INVALID_RATE_FOR_DROP_FRAME_TIMECODE',
      message: `Drop-frame timecode exists at 29.97 and 59.94, not at ${rate}.`,
    });
  }
  return { perSecond, dropped: (dropFrame ?? canDrop) ? perSecond / 15 : 0 };
}

/** The label of a whole frame number. It wraps round after 24 hours. */
export function formatTimecode(frame: number, rate: number, dropFrame: boolean | undefined): string {
  if (frame < 0) {
    throw new CuelineError({ code: 'NEGATIVE_VALUE', message: 'A negative time has no timecode.' });
  }
  const { perSecond, dropped } = countingAt(rate, dropFrame);
  const perMinute = perSecond * 60 - dropped;
  const perTenMinutes = perMinute * 10 + dropped;
  const inDay = frame % (perTenMinutes * 6 * 24);
  const shortMinutes =
    9 * Math.floor(inDay / perTenMinutes) +
    Math.max(0, Math.floor(((inDay % perTenMinutes) - dropped) / perMinute));
  const label = inDay + dropped * shortMinutes;
  const seconds = Math.floor(label / perSecond);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(twoDigits).join(':');
  return `${clock}${dropped ? ';' : ':'}${twoDigits(label % perSecond)}`;
}

/** The frame number of a label. A semicolon marks drop-frame counting. */
export function parseTimecode(text: string, rate: number): number {
  const { perSecond, dropped } = countingAt(rate, text.includes(';'));
  const [hours, minutes = 0, seconds = 0, frames = 0] =
    TIMECODE.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (hours === undefined || minutes > 59 || seconds > 59) {
    throw new CuelineError({
      code: 'INVALID_TIMECODE_STRING',
      message: `${quote(text)} is not a timecode.`,
      remedy: 'Write it as HH:MM:SS:FF, or HH:MM:SS;FF for drop frame.',
    });
  }
  if (frames >= perSecond) {
    throw new CuelineError({
      code: 'TIMECODE_RATE_MISMATCH',
      message: `${quote(text)} names frame ${frames}, but at a rate of ${rate} the last is ${perSecond - 1}.`,
      remedy: 'Check the frame rate.',
    });
  }
  const allMinutes = hours * 60 + minutes;
  const skipped = dropped * (allMinutes - Math.floor(allMinutes / 10));
  return (allMinutes * 60 + seconds) * perSecond + frames - skipped;
}

/** The whole part of a number, padded with a zero. */
export function twoDigits(number: number): string {
  return String(Math.floor(number)).padStart(2, '0');
}

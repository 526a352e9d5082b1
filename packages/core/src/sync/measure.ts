import { mediaNameOf } from '../picture/media-name.js';
import { formatInstant } from '../samples/index.js';
import { distanceMs, shareCovered, type Stretch } from '../samples/stretches.js';
import type { Coverage, SegmentCoverage } from './coverage.js';
import type { Piece } from './data-track.js';
import type { Merged } from './merge.js';
import type { ClockWindow, Shot } from './shots.js';

/** The video seconds of a window that fall in the stretches, were it shot `shiftMs` later. */
export function secondsCovered(clock: ClockWindow, stretches: readonly Stretch[], shiftMs = 0): number {
  const share = shareCovered(stretches, { fromMs: clock.fromMs + shiftMs, toMs: clock.toMs + shiftMs });
  return share === 0 ? 0 : share * (clock.to.toNumber() - clock.from.toNumber());
}

/** Sums of floats end in noise that a report should not show. */
const tidy = (seconds: number): number => Math.round(seconds * 1e6) / 1e6;

export function measureShot(
  { segment, capture, clock }: Shot,
  offsetSeconds: number,
  merged: Merged,
): SegmentCoverage {
  const covered = (stretches: readonly Stretch[]): number => (clock ? secondsCovered(clock, stretches) : 0);
  const coveredSeconds = covered(merged.stretches);
  const missed = clock && coveredSeconds === 0 && merged.stretches.length > 0;
  return {
    clip: segment.clip.name,
    media: mediaNameOf(segment.clip),
    videoStartSeconds: segment.videoRange.startTime.toSeconds(),
    videoEndSeconds: segment.videoRange.endTimeExclusive().toSeconds(),
    mediaStartSeconds: segment.mediaStart.toSeconds(),
    speed: segment.speed.toNumber(),
    capture: capture
      ? {
          source: capture.source,
          detail: capture.detail ?? null,
          capturedAt: formatInstant(capture.capturedAtMs),
          offsetSeconds,
        }
      : null,
    wallClock: clock ? { start: formatInstant(clock.fromMs), end: formatInstant(clock.toMs) } : null,
    coveredSeconds: tidy(coveredSeconds),
    recordings: merged.recordings
      .map(({ name, stretches }) => ({ name, coveredSeconds: tidy(covered(stretches)) }))
      .filter((one) => one.coveredSeconds > 0),
    problem: !capture
      ? 'no-capture-time'
      : !clock
        ? 'outside-media'
        : coveredSeconds > 0
          ? null
          : 'outside-recordings',
    missedBySeconds: missed ? tidy(distanceMs(merged.stretches, clock) / 1000) : null,
  };
}

export function measure(
  videoSeconds: number,
  pieces: readonly Piece[],
  segments: readonly SegmentCoverage[],
  merged: Merged,
): Coverage {
  return {
    videoSeconds,
    coveredSeconds: tidy(pieces.reduce((sum, { clock }) => sum + secondsCovered(clock, merged.stretches), 0)),
    metrics: merged.samples.metrics
      .filter((metric) => pieces.some(({ samples }) => samples.get(metric)))
      .map((metric) => ({ metric, recordings: merged.givers.get(metric) ?? [] })),
    recordings: merged.recordings.map(({ name, samples, span }) => ({
      name,
      start: samples.size > 0 ? formatInstant(span.fromMs) : null,
      end: samples.size > 0 ? formatInstant(span.toMs) : null,
      metrics: samples.metrics,
    })),
    segments,
  };
}

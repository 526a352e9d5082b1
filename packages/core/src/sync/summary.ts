import { listNames } from '../errors/problem.js';
import type { Coverage, SegmentCoverage } from './coverage.js';
import { formatSeconds, formatVideoTime } from './durations.js';
import { groups } from './groups.js';

const REASONS = {
  'no-capture-time': 'no capture time',
  'outside-media': 'outside its camera file',
  'outside-recordings': 'nothing was recorded then',
};

const SOURCES: Readonly<Record<string, string>> = { project: 'the project', file: 'the camera file' };

/** A few lines for people: how much has data, which file gave which metric, and which clips have none and why. */
export function summarizeCoverage({ videoSeconds, coveredSeconds, metrics, segments }: Coverage): string[] {
  const percent = videoSeconds > 0 ? Math.floor((100 * coveredSeconds) / videoSeconds + 1e-4) : 0;
  const lines = [
    `Data for ${formatSeconds(coveredSeconds)} of ${formatSeconds(videoSeconds)} (${percent}%).`,
  ];

  const suppliers = groups(metrics, ({ recordings }) => recordings.join(', then '));
  const supplied = suppliers.map(
    ([files, given]) => `${given.map(({ metric }) => metric).join(', ')} from ${files}`,
  );
  if (supplied.length > 0) lines.push(`Metrics: ${supplied.join('; ')}.`);

  const clocks = groups(
    segments,
    ({ capture }) => capture && (capture.detail ?? SOURCES[capture.source] ?? capture.source),
  );
  for (const [source, dated] of clocks.slice(0, 6)) {
    lines.push(`Capture time from ${source}: ${listNames(dated.map(({ media }) => media))}.`);
  }
  for (const [reason, empty] of groups(segments, ({ problem }) => problem && REASONS[problem])) {
    lines.push(`No data (${reason}): ${places(empty)}.`);
  }
  return lines;
}

function places(segments: readonly SegmentCoverage[]): string {
  const listed = segments
    .slice(0, 6)
    .map((one) => `${listNames([one.media])} at ${formatVideoTime(one.videoStartSeconds)}`);
  return listed.join(', ') + (segments.length > 6 ? ` and ${segments.length - 6} more` : '');
}

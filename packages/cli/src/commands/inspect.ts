import { inspect as inspectContent, type FrameSummary, type TimelineSummary } from '@cueline/core';
import type { ClockFlags, ReadFlags } from '../flags/groups.js';
import { syncOptions } from '../flags/sync-options.js';
import { table } from '../terminal/printable.js';
import { inputOf, readOptions, type Workbench } from '../workbench.js';

interface InspectFlags extends ReadFlags, ClockFlags {
  readonly json?: boolean;
  readonly at?: readonly number[];
}

/** `cueline inspect`. */
export async function inspect(
  bench: Workbench,
  [path = '']: readonly string[],
  flags: InspectFlags,
): Promise<void> {
  const { io, terminal } = bench;
  const options = { ...syncOptions(flags, io), at: flags.at };
  const { adapter, content } = await io.open(inputOf(path), readOptions(bench, flags, 'one'));
  const { timelines, clips } = inspectContent(content, options);
  if (flags.json) return terminal.printJson({ adapter, timelines, clips });

  return terminal.print([
    `${path}: ${adapter}, ${counted(timelines.length, 'timeline')}`,
    ...timelines.flatMap(timelineLines),
    ...(clips.length > 0 ? [''] : []),
    ...section(
      'Clips outside any timeline',
      clips.map(({ name }) => [name]),
      '',
    ),
  ]);
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const rounded = (value: number): number => Number(value.toFixed(3));
const seconds = (value: number): string => `${rounded(value)} s`;

const section = (heading: string, rows: string[][], indent = '  '): string[] =>
  rows.length > 0 ? [indent + heading, ...table(rows, `${indent}  `)] : [];

function timelineLines({
  name,
  duration,
  tracks,
  media,
  markers,
  recorded,
  metrics,
  at,
}: TimelineSummary): string[] {
  return [
    '',
    `${name || '(no name)'}, ${seconds(duration)}`,
    ...(recorded ? [`  Recorded from ${recorded.first} to ${recorded.last}`] : []),
    ...section(
      'Tracks',
      tracks.map((track) => [track.name, track.kind, counted(track.clips, 'clip')]),
    ),
    ...section(
      'Footage',
      media.map((one) => [
        one.name,
        one.capturedAt ? `${one.capturedAt} (from: ${one.source ?? ''})` : 'no capture time',
      ]),
    ),
    ...section(
      'Markers',
      markers.map((marker) => [seconds(marker.time), marker.kind, marker.name]),
    ),
    ...section(
      'Metrics',
      Object.entries(metrics).map(([metric, { count, min, max }]) => [
        metric,
        counted(count, 'sample'),
        min === undefined || max === undefined ? '' : `${rounded(min)} to ${rounded(max)}`,
      ]),
    ),
    ...section('On screen', at.map(frameRow)),
  ];
}

function frameRow({ time, media, mediaTime, capturedAt }: FrameSummary): string[] {
  if (media === null) return [seconds(time), 'nothing'];
  return [seconds(time), media, `${seconds(mediaTime ?? 0)} in`, capturedAt ?? 'no capture time'];
}

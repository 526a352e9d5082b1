import {
  CuelineError,
  recordingTimeline,
  type Context,
  type Lap,
  type Problem,
  type Source,
  type Timeline,
} from '@cueline/core';
import FitParser, { type ParsedFit } from 'fit-file-parser';
import { soundFiles } from './chained-files.js';
import { clockOf, FIRST_REAL_MS } from './clock.js';
import type { readOptions } from './options.js';
import { samplesOfFiles } from './records.js';

/** Reads a FIT file, or a chain of them, as one recording. */
export async function readFit(source: Source, context: Context<typeof readOptions>): Promise<Timeline> {
  const faults: Problem[] = [];
  const files: ParsedFit[] = [];
  for (const file of soundFiles(await source.bytes(), context.limits, (fault) => faults.push(fault)))
    files.push(await decode(file));
  const { samples, span } = samplesOfFiles(files, context);

  const fatal = faults.find(({ code }) => code === 'RECORDING_CUT_OFF' || code === 'FIT_DAMAGED');
  if (fatal && samples.size === 0) {
    throw new CuelineError({ ...fatal, message: 'The file is cut off or damaged before its first sample.' });
  }
  for (const fault of faults) context.warn(fault);
  if (samples.size === 0) {
    context.warn({
      code: 'RECORDING_EMPTY',
      message: 'The file holds no measurements of an activity.',
      remedy:
        "Use a file from the device's Activity folder, not settings, a workout plan or daily monitoring.",
    });
  }
  if (files.some((file) => file.file_ids?.some(({ type }) => type === 'course'))) {
    context.warn({
      code: 'RECORDING_PLANNED_COURSE',
      message: 'This is a planned course, not a recording: its times are estimates.',
      remedy: 'To sync with a video, use the recording of the activity.',
    });
  }
  if (samples.firstMs < FIRST_REAL_MS) {
    // The pipeline warns that such a date cannot be real; this gives the cause.
    context.note({
      code: 'FIT_RELATIVE_CLOCK',
      message: 'The clock counts the time since the device was switched on, not the date.',
    });
  }
  return recordingTimeline({
    name: source.name,
    samples,
    span,
    laps: files.flatMap(lapsOf),
    sport: sportOf(files),
  });
}

async function decode(file: ArrayBuffer): Promise<ParsedFit> {
  try {
    return await new FitParser({ force: true, mode: 'list' }).parseAsync(file);
  } catch (cause) {
    const message = `The data cannot be decoded: ${cause instanceof Error ? cause.message : String(cause)}.`;
    throw new CuelineError(
      { code: 'FIT_DAMAGED', message, remedy: 'Copy the file from the device again.' },
      { cause },
    );
  }
}

function lapsOf(file: ParsedFit): Lap[] {
  const clock = clockOf(file);
  return (file.laps ?? []).flatMap(({ start_time: start }) =>
    start instanceof Date ? { startMs: clock(start.getTime()) } : [],
  );
}

/** Sessions are written last, so a file that was cut off has only its `sport` messages. */
function sportOf(files: readonly ParsedFit[]): string | undefined {
  const sports = files.flatMap((file) =>
    (file.sessions?.length ? file.sessions : (file.sports ?? [])).map(({ sport }) => sport),
  );
  return (
    [...new Set(sports)].filter((sport) => typeof sport === 'string' && sport !== 'transition').join(', ') ||
    undefined
  );
}

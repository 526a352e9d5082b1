import { UsageError, type RecordingInput, type SyncOptions, type Timeline } from '@cueline/core';
import type { ClockFlags, ReadFlags } from './flags/groups.js';
import { recordingArgument } from './flags/recording-argument.js';
import { syncOptions } from './flags/sync-options.js';
import { inputOf, readOptions, type Workbench } from './workbench.js';

/** The flags that say what to synchronize. */
export interface SyncInputFlags extends ReadFlags, ClockFlags {
  readonly edit?: string;
  readonly fcp?: string;
}

/** The arguments of `synchronize`, and the files that they came from. */
export interface SyncInputs {
  readonly edit: Timeline | undefined;
  readonly recordings: readonly RecordingInput[];
  readonly options: SyncOptions;
  readonly paths: readonly string[];
}

/** Reads the edit and the recordings that a command line names. */
export async function readSyncInputs(
  bench: Workbench,
  args: readonly string[],
  flags: SyncInputFlags,
): Promise<SyncInputs> {
  const editPath = flags.edit ?? flags.fcp;
  const given = args.map(recordingArgument);
  const paths = [editPath ?? [], given.map(({ path }) => path)].flat();
  if (given.length === 0) {
    throw new UsageError({
      code: 'INVALID_ARGUMENT',
      message: 'Name at least one recording, as in: cueline --fcp film.fcpxmld ride.tcx -o film.vtt',
      remedy: '(cueline --help has the rest.)',
    });
  }
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) {
    throw new UsageError({ code: 'INVALID_ARGUMENT', message: 'Only one input can be standard input.' });
  }

  const { io } = bench;
  const options = syncOptions(flags, io);
  const reading = readOptions(bench, flags, 'several');
  const edit = editPath === undefined ? undefined : await io.read(inputOf(editPath), reading);
  const recordings: RecordingInput[] = [];
  for (const { path, ...corrections } of given) {
    const timeline = await io.read(inputOf(path), {
      ...reading,
      project: edit ? undefined : reading.project,
    });
    recordings.push({ timeline, name: path === '-' ? 'standard input' : path, ...corrections });
  }
  return { edit, recordings, options, paths: paths.filter((path) => path !== '-') };
}

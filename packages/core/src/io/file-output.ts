import { UsageError } from '../errors/index.js';
import { BufferedSink } from './buffered-sink.js';
import type { Files, StagedOutput } from './files.js';
import { isInside, listFiles } from './paths.js';

/** An output on its way to a file system. */
export interface FileOutput {
  readonly sink: BufferedSink;
  readonly staged: StagedOutput;
  /** Puts what the sink was given in place. `staged` can still undo that. */
  readonly publish: () => Promise<void>;
}

/** Starts writing to a path, refusing to replace any of `inputs` or a file inside one of them. */
export async function openOutput(
  files: Files,
  path: string,
  inputs: readonly string[],
  progress: (doneBytes: number) => void,
): Promise<FileOutput> {
  const guarded = (await Promise.all(inputs.map((input) => files.stat(input)))).filter((input) => !!input);
  const guard = async (target: string): Promise<void> => {
    const found = guarded.length > 0 && (await files.stat(target));
    if (found && guarded.some((input) => input.id === found.id || isInside(found.realPath, input.realPath))) {
      throw new UsageError({
        code: 'OUTPUT_IS_AN_INPUT',
        file: target,
        message: 'The output would replace an input.',
        remedy: 'Choose another name for it.',
      });
    }
  };
  await guard(path);

  const staged = files.stage(path);
  let doneBytes = 0;
  const sink = new BufferedSink(path, async (bytes, entry) => {
    await staged.append(bytes, entry);
    progress((doneBytes += bytes.length));
  });
  const publish = async (): Promise<void> => {
    await sink.finish();
    const { isOurs, entries } = sink;
    const isFolder = entries.size > 0 && (await files.stat(path))?.kind === 'folder';
    const existing = isFolder && isOurs ? await listFiles(files, path, isOurs) : [];
    const stale = existing.filter((name) => isOurs?.(name) && !entries.has(name));
    if (isFolder) for (const name of [...entries, ...stale]) await guard(files.resolve(path, name));
    await staged.publish(stale);
  };
  return { sink, staged, publish };
}

import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in the repository. */
export const repo = (...parts) => join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);

/** A path in the folder of real files that lies beside the repository. */
export const shared = (...parts) => repo('..', 'shared', ...parts);

/** Whether the real files are there. Use with `describe.runIf`. */
export function hasShared() {
  if (existsSync(shared())) return true;
  process.stderr.write('Skipping tests on real files: ../shared does not exist.\n');
  return false;
}

/** The full path of a program on PATH, if any. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** Whether all these programs are installed. Use with `describe.runIf`; CI forbids the skip. */
export function hasPrograms(...names) {
  const missing = names.filter((name) => !findProgram(name)).join(', ');
  if (!missing) return true;
  if (process.env.CUELINE_NO_SKIP) throw new Error(`Not installed, and skipping is forbidden: ${missing}`);
  process.stderr.write(`Skipping tests that need ${missing}: not installed.\n`);
  return false;
}

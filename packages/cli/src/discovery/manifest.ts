import { quote, type AttachedScript } from '@cueline/core';
import { invalidManifest, isFields, readJsonFile } from './json-file.js';

/** A file that `CUELINE_PLUGIN_PATH` names. */
export interface Manifest {
  readonly file: string;
  /** Paths from the manifest's folder, or package names. */
  readonly plugins: readonly string[];
  /** The scripts of each hook, in running order. */
  readonly hooks: readonly (readonly [hook: string, scripts: readonly (string | AttachedScript)[]])[];
  readonly defaultLinker: string | undefined;
}

const isText = (value: unknown): value is string => typeof value === 'string';

export function readManifest(file: string): Manifest {
  const { plugins = [], hooks = {}, defaultLinker, ...others } = readJsonFile(file);
  const fail = (message: string): never => {
    throw invalidManifest(file, message);
  };
  for (const key of Object.keys(others)) {
    fail(`A manifest has "plugins", "hooks" and "defaultLinker", but no ${quote(key)}.`);
  }
  const scriptOf = (entry: unknown): string | AttachedScript => {
    if (isText(entry)) return entry;
    const { script, options = {} } = isFields(entry) ? entry : {};
    return isText(script) && isFields(options)
      ? { script, options }
      : fail('A script in "hooks" is a name, or an object with "script" and "options".');
  };
  return {
    file,
    plugins:
      Array.isArray(plugins) && plugins.every(isText)
        ? plugins
        : fail('"plugins" must be a list of paths or packages.'),
    hooks: Object.entries(isFields(hooks) ? hooks : fail('"hooks" must be an object.')).map(
      ([hook, scripts]) => [
        hook,
        Array.isArray(scripts)
          ? scripts.map(scriptOf)
          : fail(`The hook ${quote(hook)} must have a list of scripts.`),
      ],
    ),
    defaultLinker:
      defaultLinker === undefined || isText(defaultLinker)
        ? defaultLinker
        : fail('"defaultLinker" must be a name.'),
  };
}

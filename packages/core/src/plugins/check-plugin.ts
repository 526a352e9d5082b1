import { CuelineError, quote } from '../errors/index.js';
import type { Plugin } from './plugin.js';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isName);
const hasMethod = (part: Fields, ...names: string[]): boolean =>
  names.some((name) => typeof part[name] === 'function');

const stemOf = (key: string): string => key.toLowerCase().replace(/^media_?|[-_]|s$/g, '');

/** For each list of a plugin: what one of its members lacks, if anything. */
const LACKS: Readonly<Record<string, (part: Fields) => string | false>> = {
  adapters: (part) =>
    (!isNames(part.suffixes) && 'a list of suffixes') ||
    (!hasMethod(part, 'read', 'write', 'validate') && 'a read, write or validate function'),
  hookScripts: (part) => !hasMethod(part, 'run') && 'a run function',
  mediaLinkers: (part) => !hasMethod(part, 'link') && 'a link function',
  schemas: () => false,
};

/** Throws `INVALID_PLUGIN` unless a value, perhaps from a stranger's untyped file, has a plugin's shape. */
export function checkPlugin(value: unknown): asserts value is Plugin {
  if (!isFields(value) || !isName(value.name)) {
    throw new CuelineError({
      code: 'INVALID_PLUGIN',
      message: 'A plugin must be an object with a name, or a function that returns one.',
    });
  }
  const plugin = value.name;
  const invalid = (fault: string): CuelineError =>
    new CuelineError({
      code: 'INVALID_PLUGIN',
      plugin,
      message: `In the plugin ${quote(plugin)}, ${fault}.`,
    });

  // A plugin may carry fields of its own, but a misspelt list would do nothing, in silence.
  for (const key of Object.keys(value)) {
    const meant = [...Object.keys(LACKS), 'hooks'].find((list) => stemOf(list) === stemOf(key));
    if (meant && meant !== key) throw invalid(`${quote(key)} should be spelt ${quote(meant)}`);
  }
  for (const [list, lacks] of Object.entries(LACKS)) {
    const parts = value[list] ?? [];
    if (!Array.isArray(parts)) throw invalid(`${list} is not a list`);
    parts.forEach((part: unknown, index) => {
      const lack = isFields(part) && isName(part.name) ? lacks(part) : 'a name';
      if (lack) throw invalid(`${list}[${index}] lacks ${lack}`);
    });
  }
  const hooks = value.hooks ?? {};
  if (!isFields(hooks) || !Object.values(hooks).every(isNames)) {
    throw invalid('hooks must give a list of script names for each hook');
  }
}

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { invalidManifest, isFields, readJsonFile } from './json-file.js';

/** The first path with this ending in a folder or any above it. */
export function findUp(ending: string, folder: string): string | undefined {
  const path = join(folder, ending);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : findUp(ending, dirname(folder));
}

/** The `package.json` of an installed package, found as Node would from a folder. */
export const findPackage = (name: string, folder: string): string | undefined =>
  findUp(join('node_modules', name, 'package.json'), folder);

/** The module that a `package.json` declares with `"cueline": { "plugin": PATH }`, if it does. */
export function declaredPlugin(packageFile: string): string | undefined {
  const { cueline } = readJsonFile(packageFile);
  if (cueline === undefined) return undefined;
  const path = isFields(cueline) ? cueline.plugin : cueline;
  if (typeof path === 'string') return resolve(dirname(packageFile), path);
  throw invalidManifest(packageFile, '"cueline" must be { "plugin": "./path/to/module.js" }.');
}

/** The names of the dependencies of a `package.json`, of every kind. */
export function dependenciesOf(packageFile: string): string[] {
  const { dependencies, devDependencies, optionalDependencies } = readJsonFile(packageFile);
  const lists = [dependencies, devDependencies, optionalDependencies].filter(isFields);
  return [...new Set(lists.flatMap((list) => Object.keys(list)))];
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './programs.js';

/** The workspace's packages, each after those that it uses. */
export function packages() {
  const all = readdirSync(join(root, 'packages')).map((name) => {
    const folder = join(root, 'packages', name);
    return { name, folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
  });
  const ordered = new Set();
  const add = (one) => {
    for (const other of all) if (one.manifest.dependencies?.[other.manifest.name]) add(other);
    ordered.add(one);
  };
  all.forEach(add);
  return [...ordered];
}

/** Those that programs import. */
export const libraries = () => packages().filter(({ manifest }) => manifest.exports);

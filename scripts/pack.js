import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pnpm } from './programs.js';
import { packages } from './workspace.js';

/** A folder that is removed when this process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cueline-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs every built package into a folder. Only pnpm turns `workspace:` into versions. */
export function pack(folder) {
  pnpm(['--recursive', '--silent', 'pack', '--pack-destination', folder], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return packages().map(({ name, manifest }) => ({
    manifest,
    tarball: join(folder, `cueline-${name}-${manifest.version}.tgz`),
  }));
}

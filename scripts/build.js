// Compiles each library into its dist/, then makes the bundles.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { run } from './programs.js';
import { libraries } from './workspace.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const folders = libraries().map(({ folder }) => folder);

for (const folder of folders) rmSync(join(folder, 'dist'), { recursive: true, force: true });
// Types are checked once, by `npm run typecheck`.
run(process.execPath, [
  tsc,
  '--build',
  '--force',
  '--noCheck',
  ...folders.map((folder) => join(folder, 'tsconfig.build.json')),
]);
run(process.execPath, ['packages/player/build.js']);
await import('./bundle.js');

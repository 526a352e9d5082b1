// Bundles the command line from source, with all that it uses, split so that a run loads only what it needs.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const outdir = here('bundle');

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: here('.'),
  entryPoints: ['src/main.ts'],
  tsconfig: here('../../tsconfig.json'),
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
  // Libraries written as CommonJS ask for Node's own modules through `require`.
  banner: { js: 'const require = process.getBuiltinModule;' },
});

// The libraries' licences ask that their notices travel with their code.
const libraries = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const notices = [...new Set(libraries)].sort().map((folder) => {
  const { name, version, license } = JSON.parse(
    readFileSync(join(here('.'), folder, 'package.json'), 'utf8'),
  );
  const file = readdirSync(join(here('.'), folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(here('.'), folder, file), 'utf8') : ''}`;
});
writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), notices.join(`\n${'-'.repeat(80)}\n`));

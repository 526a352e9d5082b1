// Bundles the command line from source, with all that it uses, split so that a run loads only what it needs.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { loadBundle } from './bin/load-bundle.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function bundle() {
  rmSync(here('bundle'), { recursive: true, force: true });
  const { output } = await build({
    input: here('src/main.ts'),
    tsconfig: here('../../tsconfig.json'),
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'node20.19' },
    output: {
      dir: here('bundle'),
      // Node 20 can save the bytecode of a script, but not of a module.
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: {
        groups: [
          { name: 'core', tags: ['$initial'] },
          { name: 'xml', test: /packages[\\/]xml[\\/]/ },
        ],
      },
      // Names stay, for stack traces.
      minify: { mangle: false },
    },
  });
  return output.flatMap((chunk) => chunk.moduleIds ?? []);
}

/** The libraries' licences ask that their notices travel with their code. */
function saveLicences(modules) {
  const libraries = modules.flatMap(
    (path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(libraries)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  writeFileSync(here('bundle/THIRD-PARTY-LICENSES.txt'), notices.join(`\n${'-'.repeat(80)}\n`));
}

/** V8 compiles a function when it is first called, so the example is synced before the bytecode is saved. */
async function saveBytecode() {
  const scripts = new Map();
  const { main } = loadBundle((path, script) => scripts.set(path, script));
  const folder = mkdtempSync(join(tmpdir(), 'cueline-'));
  const [film, ride] = ['film.fcpxml', 'ride.tcx'].map((name) => here(`../../examples/${name}`));
  const exitCode = await main(
    ['--quiet', '--fcp', film, ride, '-o', join(folder, 'film.vtt')],
    (url) => import(url),
  );
  rmSync(folder, { recursive: true });
  if (exitCode !== 0) throw new Error('The bundle cannot sync the example.');
  for (const [path, script] of scripts) writeFileSync(`${path}.v8`, script.createCachedData());
}

saveLicences(await bundle());
await saveBytecode();

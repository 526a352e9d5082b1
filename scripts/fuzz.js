// Runs the property tests for longer, with a new seed. Usage: npm run fuzz -- [RUNS] [SEED]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './programs.js';
import { packages } from './workspace.js';

const [runs = '3000', seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
const files = [root, ...packages().map(({ folder }) => folder)]
  .filter((folder) => readdirSync(folder).includes('test'))
  .flatMap((folder) =>
    readdirSync(join(folder, 'test'), { recursive: true }).map((name) => join(folder, 'test', name)),
  )
  .filter(
    (path) =>
      path.endsWith('.test.ts') && /'fast-check'|'#support\/robustness'/.test(readFileSync(path, 'utf8')),
  );

console.log(`${runs} runs of each property. To repeat: npm run fuzz -- ${runs} ${seed}`);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', ...files], {
  env: { ...process.env, CUELINE_FUZZ_RUNS: runs, CUELINE_FUZZ_SEED: seed },
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { repo } from '#support/needs';
import { scratch } from '#support/scratch';

it('is at most 25 kB gzipped', () => {
  const file = scratch()('player.js');
  execFileSync(process.execPath, [repo('packages/player/build.js'), file]);
  expect(gzipSync(readFileSync(file)).length).toBeLessThanOrEqual(25_000);
});

it('can be imported on a server', async () => {
  expect((await import('@cueline/player')).CuelinePlayer).toBeTypeOf('function');
});

it('survives tree shaking when imported for its effect alone', async () => {
  const stdin = { contents: "import './src/index.ts'", resolveDir: repo('packages/player') };
  const { outputFiles } = await build({ stdin, bundle: true, write: false });
  expect(outputFiles[0].text).toContain('customElements.define');
});

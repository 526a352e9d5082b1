import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { launchChromium, serveFolder } from '#support/browser';
import { hasPrograms, repo } from '#support/needs';
import { scratch } from '#support/scratch';

const PAGE_CODE = `
  import { createTimelineIO } from '@cueline/core';
  import bundle from '@cueline/adapter-bundle';

  window.roundTrip = async () => {
    const io = createTimelineIO({ plugins: [bundle], onDiagnostic() {} });
    const { content } = await io.open({ stream: (await fetch('cut.otioz')).body });
    const bytes = await io.writeToBytes(content, { adapter: 'otioz', options: { mediaPolicy: 'allMissing' } });
    const [clip] = (await io.open({ bytes })).content.findClips();
    return [clip.name, clip.mediaReference.metadata.original_target_url];
  };`;

test.runIf(hasPrograms('chromium'))('a browser reads and writes an .otioz', { timeout: 60_000 }, async () => {
  const at = scratch({
    'index.html': '<script type="module" src="page.js"></script>',
    'cut.otioz': readFileSync(repo('packages/adapter-bundle/test/fixtures/version-1.otioz')),
  });
  await build({
    stdin: { contents: PAGE_CODE, resolveDir: at() },
    alias: Object.fromEntries(
      ['core', 'adapter-bundle'].map((name) => [`@cueline/${name}`, repo('packages', name, 'src/index.ts')]),
    ),
    bundle: true,
    format: 'esm',
    outfile: at('page.js'),
  });
  const [browser, server] = await Promise.all([launchChromium(), serveFolder(at())]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    expect(await page.evaluate(() => window.roundTrip())).toEqual(['Helmet', 'media/helmet one.mov']);
  } finally {
    await browser.close();
    server.close();
  }
});

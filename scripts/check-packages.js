// Holds the packed tarballs to publint and arethetypeswrong.
import { readFileSync } from 'node:fs';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { pack, temporaryFolder } from './pack.js';
import { run } from './programs.js';

for (const { manifest, tarball } of pack(temporaryFolder())) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    level: 'warning',
  });
  for (const message of messages) console.error(`${manifest.name}: ${formatMessage(message, pkg)}`);
  if (messages.length > 0) process.exit(1);

  const typed = Object.keys(manifest.exports ?? {}).filter((subpath) => manifest.exports[subpath].types);
  console.log(`${manifest.name}: publint passes${typed.length > 0 ? '; checking its types' : ''}`);
  if (typed.length === 0) continue;
  const attw = [
    'node_modules/@arethetypeswrong/cli/dist/index.js',
    tarball,
    '--profile',
    'esm-only',
    '--no-definitely-typed',
  ];
  run(process.execPath, [...attw, '--quiet', '--entrypoints', ...typed]);
}

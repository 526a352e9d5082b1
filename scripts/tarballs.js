// Packs every package into tarballs/, for `npm install`.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from './pack.js';
import { root } from './programs.js';

const folder = join(root, 'tarballs');
rmSync(folder, { recursive: true, force: true });
console.log(
  `Packed ${pack(folder).length} packages. Install them with:\n\n  npm install ${join(folder, '*.tgz')}\n`,
);

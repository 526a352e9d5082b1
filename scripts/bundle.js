// Makes only the self-contained command line, which is all that an install from git needs.
import { run } from './programs.js';

for (const name of ['preview', 'cli']) run(process.execPath, [`packages/${name}/build.js`]);

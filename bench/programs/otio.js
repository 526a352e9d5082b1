import { readFileSync } from 'node:fs';
import { parseOtio, stringifyOtio } from '@cueline/core';

const text = readFileSync(process.argv[2], 'utf8');
const startMs = performance.now();
const written = Buffer.from(stringifyOtio(parseOtio(text)));
console.log(`work ${performance.now() - startMs}`);
if (written.length !== text.length) throw new Error('The file did not come back as it was.');

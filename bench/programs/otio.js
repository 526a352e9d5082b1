import { readFileSync } from 'node:fs';
import { createTimelineIO } from '@cueline/core';

const text = readFileSync(process.argv[2], 'utf8');
const io = createTimelineIO();
const startMs = performance.now();
const written = await io.writeToString(await io.readFromString(text));
const bytes = Buffer.from(written);
console.log(`work ${performance.now() - startMs}`);
if (bytes.length !== text.length) throw new Error('The file did not come back as it was.');

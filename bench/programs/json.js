import { readFileSync } from 'node:fs';

const text = readFileSync(process.argv[2], 'utf8');
const startMs = performance.now();
Buffer.from(JSON.stringify(JSON.parse(text), undefined, 4));
console.log(`work ${performance.now() - startMs}`);

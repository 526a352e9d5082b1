// Syncs the example and shows the start of the track.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './programs.js';

const cueline = 'packages/cli/bin/cueline.js';
const inputs = ['--fcp', 'examples/film.fcpxml', 'examples/ride.tcx'];
const track = 'examples/out/film.vtt';

mkdirSync(join(root, 'examples/out'), { recursive: true });
console.log(`\n$ cueline ${inputs.join(' ')} -o ${track}`);
run(process.execPath, [cueline, ...inputs, '-o', track]);

const blocks = readFileSync(join(root, track), 'utf8').split('\n\n');
console.log(`\n${track} begins:\n\n${blocks.slice(0, 4).join('\n\n')}`);
console.log(
  `\nTo watch the film with its data:\n\n  node ${cueline} preview --video examples/film.mp4 ${inputs.join(' ')} --values snapshot\n`,
);

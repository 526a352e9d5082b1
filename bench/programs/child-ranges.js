import { Clip, RationalTime, TimeRange, Track } from '@cueline/core';

const count = Number(process.argv[2]);
const sourceRange = new TimeRange(new RationalTime(0, 24), new RationalTime(48, 24));
const track = new Track({ children: Array.from({ length: count }, () => new Clip({ sourceRange })) });

const startMs = performance.now();
const last = track.children.map((child) => child.rangeInParent()).at(-1);
console.log(`work ${performance.now() - startMs}`);
if (last.endTimeExclusive().toSeconds() !== 2 * count) throw new Error('The last range is wrong.');

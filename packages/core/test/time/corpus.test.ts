import { readFileSync } from 'node:fs';
import { RationalTime } from '@cueline/core';
import { hasShared, shared } from '#support/needs';
import { describe, expect, it } from 'vitest';
import { inFrames, range } from '../model/build.js';

interface Answers {
  timecodes: { frame: number; rate: number; dropFrame: boolean; timecode: string }[];
  ranges: { a: [number, number]; b: [number, number] }[];
}

describe.runIf(hasShared())("OpenTimelineIO 0.18.1's answers", () => {
  const answers = () => JSON.parse(readFileSync(shared('corpus/otio/opentime.json'), 'utf8')) as Answers;

  it('hold for timecode, both ways', () => {
    const { timecodes } = answers();
    const ours = timecodes.map(({ frame, rate, dropFrame, timecode }) => ({
      frame: RationalTime.fromTimecode(timecode, rate).value,
      rate,
      dropFrame,
      timecode: new RationalTime(frame, rate).toTimecode(rate, dropFrame),
    }));
    expect(ours).toEqual(timecodes);
  });

  it('hold for ranges', () => {
    const { ranges } = answers();
    const ours = ranges.map((row) => {
      const [a, b] = [range(...row.a), range(...row.b)];
      return {
        a: row.a,
        b: row.b,
        intersects: a.intersects(b),
        overlaps: a.overlaps(b),
        contains: a.contains(b),
        containsStart: a.contains(b.startTime),
        extendedBy: inFrames(a.extendedBy(b)),
        endTimeInclusive: a.endTimeInclusive().value,
      };
    });
    expect(ours).toEqual(ranges);
  });
});

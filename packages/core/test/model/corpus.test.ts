import { readFileSync } from 'node:fs';
import { parseOtio, type Composition, type Item, type Timeline, type TimeRange } from '@cueline/core';
import { hasShared, shared } from '#support/needs';
import { describe, expect, it } from 'vitest';

interface Answer {
  file: string;
  timeline: unknown;
  duration: number;
  items: ({ path: number[] } & Record<string, number[]>)[];
}

const read = (name: string) => readFileSync(shared('corpus/otio', name), 'utf8');
const seconds = ({ startTime, duration }: TimeRange) => [startTime.toSeconds(), duration.toSeconds()];

function expectAnswers(text: string, { duration, items }: Answer): void {
  const timeline = parseOtio(text) as Timeline;
  expect(timeline.duration().toSeconds()).toBeCloseTo(duration, 6);
  for (const { path, ...ranges } of items) {
    const item = path.reduce<Item>(
      (parent, index) => (parent as Composition).children[index] as Item,
      timeline.tracks,
    );
    const close = Object.entries(ranges).map(([key, pair]) => [
      key,
      pair.map((one): unknown => expect.closeTo(one, 6)),
    ]);
    expect({
      path,
      trimmedRange: seconds(item.trimmedRange()),
      visibleRange: seconds(item.visibleRange()),
      rangeInParent: seconds(item.rangeInParent()),
      rangeInTop: seconds(item.transformedTimeRange(item.trimmedRange(), timeline.tracks)),
    }).toEqual({ path, ...Object.fromEntries(close) });
  }
}

describe.runIf(hasShared())("OpenTimelineIO 0.18.1's ranges", () => {
  const answers = () => JSON.parse(read('compositions.json')) as Record<'files' | 'generated', Answer[]>;

  it('hold in real files', () => {
    for (const answer of answers().files) expectAnswers(read(answer.file), answer);
  });

  it('hold in generated timelines', () => {
    for (const answer of answers().generated) expectAnswers(JSON.stringify(answer.timeline), answer);
  });
});

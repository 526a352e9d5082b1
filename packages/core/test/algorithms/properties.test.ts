import {
  flattenStack,
  flattenTimeline,
  Picture,
  Rational,
  RationalTime,
  stringifyOtio,
  Timeline,
  timelineTrimmedToRange,
  topClipAtTime,
  GeneratorReference,
  Item,
  Clip,
} from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edits, frameAt, instantsOf, markersOf, ranges } from './edits.js';

function expectSamePicture(before: Timeline, after: Timeline, from = Rational.ZERO, to?: Rational): void {
  const [old, now] = [new Picture(before), new Picture(after)];
  const instants = instantsOf([old, Rational.ZERO], [now, from]);
  const isKept = (time: Rational) => !time.lessThan(from) && (!to || time.lessThan(to));
  expect(instants.map((time) => frameAt(now, time.subtract(from)))).toEqual(
    instants.map((time) => (isKept(time) ? frameAt(old, time) : undefined)),
  );
}

/** A hold shows a marker from its own start, so cutting a hold moves or repeats the markers inside it. */
const holdsAComposition = (timeline: Timeline): boolean =>
  [timeline.tracks, ...timeline.findChildren({ descendedFromType: Item })].some(
    (item) =>
      !(item instanceof Clip) && item.effects.some((effect) => effect.effectName !== 'LinearTimeWarp'),
  );

describe('flattening any edit', () => {
  it('leaves one video track with the same picture and length', () => {
    fc.assert(
      fc.property(edits, (timeline) => {
        const flat = flattenTimeline(timeline);
        expect(flat.videoTracks().length).toBeLessThanOrEqual(1);
        expect(flat.duration().toRational()).toEqual(timeline.duration().toRational());
        expectSamePicture(timeline, flat);
      }),
    );
  });

  it('gives a track with the picture of the stack', () => {
    fc.assert(
      fc.property(edits, (timeline) => {
        expectSamePicture(timeline, new Timeline({ tracks: [flattenStack(timeline.tracks)] }));
      }),
    );
  });

  it('keeps every marker where it was', () => {
    fc.assert(
      fc.property(edits, (timeline) => {
        fc.pre(!holdsAComposition(timeline) && timeline.duration().value > 0);
        expect(markersOf(flattenTimeline(timeline))).toEqual(markersOf(timeline));
      }),
    );
  });
});

describe('trimming any edit', () => {
  it('shows what the range showed, for as long', () => {
    fc.assert(
      fc.property(edits, ranges(0), (timeline, range) => {
        const [from, to] = [range.startTime.toRational(), range.endTimeExclusive().toRational()];
        const trimmed = timelineTrimmedToRange(timeline, range);
        const length = to.min(timeline.duration().toRational()).subtract(from).max(0);
        expect(trimmed.duration().toRational()).toEqual(length);
        expectSamePicture(timeline, trimmed, from, to);
      }),
    );
  });

  it('keeps the markers of the range in step', () => {
    fc.assert(
      fc.property(edits, ranges(0), (timeline, range) => {
        fc.pre(!holdsAComposition(timeline) && range.startTime.compare(timeline.duration()) < 0);
        const [from, to] = [range.startTime.toRational(), range.endTimeExclusive().toRational()];
        expect(markersOf(timelineTrimmedToRange(timeline, range))).toEqual(markersOf(timeline, from, to));
      }),
    );
  });
});

it('changes nothing in the edit that it is given', () => {
  fc.assert(
    fc.property(edits, ranges(0), (timeline, range) => {
      const text = stringifyOtio(timeline);
      flattenTimeline(timeline);
      timelineTrimmedToRange(timeline, range);
      expect(stringifyOtio(timeline)).toBe(text);
    }),
  );
});

it('finds the clip of the picture on top, where all clips are plain footage', () => {
  fc.assert(
    fc.property(edits, (edit) => {
      const timeline = new Timeline({ tracks: [edit.tracks.clone()] });
      for (const item of timeline.findChildren({ descendedFromType: Item })) {
        Object.assign(item, { overlay: false }, 'kind' in item && { kind: 'Video' });
        if (!(item instanceof Clip)) continue;
        item.mediaReference.still = false;
        if (item.mediaReference instanceof GeneratorReference) item.enabled = false;
      }
      const picture = new Picture(timeline);
      for (const time of instantsOf([picture, Rational.ZERO]).map((at) => RationalTime.fromRational(at))) {
        expect(topClipAtTime(timeline.tracks, time)?.name).toBe(picture.at(time)?.segment.clip.name);
      }
    }),
  );
});

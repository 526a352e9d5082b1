import { Clip, ExternalReference, Gap, RationalTime, Stack, Track, type Composable } from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clip, codeOf, dissolve, frames, gap, inFrames, range, sketch, track } from './build.js';

const names = (parent: Track) => parent.children.map((child) => child.name).join('');

describe('children', () => {
  it('are changed through methods, which keep parents and indexes true', () => {
    const [a, b, c, d] = [clip('a', 0, 1), clip('b', 0, 1), clip('c', 0, 1), clip('d', 0, 1)];
    const parent = track(a, b);
    parent.insert(-1, c);
    expect([names(parent), parent.indexOf(b)]).toEqual(['acb', 2]);
    expect(parent.replace(0, d)).toBe(a);
    expect(parent.pop()).toBe(b);
    expect([names(parent), a.parent, b.parent, parent.indexOf(a)]).toEqual(['dc', undefined, undefined, -1]);
    parent.setChildren([c, a, d]);
    parent.remove(a);
    expect(parent.clear().map((child) => child.name)).toEqual(['c', 'd']);
  });

  it('cannot have two parents, and a refusal changes nothing', () => {
    const [taken, free] = [clip('a', 0, 1), clip('b', 0, 1)];
    const [first, second] = [track(taken), track()];
    const actions = [
      () => second.append(free, taken),
      () => first.append(taken),
      () => second.append(free, free),
    ];
    expect(actions.map(codeOf)).toEqual(Array(3).fill('CHILD_ALREADY_PARENTED'));
    expect([names(first), names(second), free.parent]).toEqual(['a', '', undefined]);
  });

  it('cannot be their own ancestors', () => {
    const inner = track();
    const outer = track(new Stack({ children: [inner] }));
    expect([() => inner.append(outer), () => outer.append(outer)].map(codeOf)).toEqual([
      'OBJECT_CYCLE',
      'OBJECT_CYCLE',
    ]);
  });

  it.each([
    ['TYPE_MISMATCH', () => track({} as Composable)],
    ['ILLEGAL_INDEX', () => track().pop()],
    ['NOT_A_CHILD_OF', () => track().rangeOfChild(gap(1))],
    ['NOT_A_CHILD', () => gap(1).rangeInParent()],
    ['NOT_DESCENDED_FROM', () => gap(1).transformedTime(frames(0), track())],
    ['CANNOT_COMPUTE_AVAILABLE_RANGE', () => track(new Clip()).duration()],
  ])('throw %s', (code, action) => {
    expect(codeOf(action)).toBe(code);
  });
});

describe('ranges', () => {
  it('put a transition over its cut, and show the handles that it needs', () => {
    const [a, blend, b] = [clip('a', 100, 10), dissolve(2, 3), clip('b', 200, 20)];
    const parent = track(a, blend, b);
    expect([...parent.rangeOfAllChildren().values()].map(inFrames)).toEqual([
      [0, 10],
      [8, 5],
      [10, 20],
    ]);
    expect([a.visibleRange(), b.visibleRange()].map(inFrames)).toEqual([
      [100, 13],
      [198, 22],
    ]);
    expect(parent.handlesOfChild(b)).toEqual([frames(2), undefined]);
  });

  it('stand a gap in for the neighbour that a transition lacks, on request', () => {
    const fade = dissolve(2, 3);
    const parent = track(fade, clip('a', 0, 9));
    expect(parent.neighborsOf(fade)[0]).toBeUndefined();
    expect(parent.neighborsOf(fade, 'aroundTransitions').map((one) => one && sketch(one))).toEqual([
      'gap 2',
      'a 0+9',
    ]);
  });

  it("are cut by the parent's source range", () => {
    const parent = new Track({ sourceRange: range(5, 10), children: [gap(10), gap(10), gap(10)] });
    expect(parent.children.map((child) => inFrames(child.trimmedRangeInParent()))).toEqual([
      [5, 5],
      [10, 5],
      undefined,
    ]);
  });

  it('carry times between branches', () => {
    const [a, b] = [clip('a', 100, 50), clip('b', 500, 50)];
    const nested = new Stack({ sourceRange: range(10, 20), children: [track(a)] });
    const root = new Stack({ children: [track(gap(5), nested), track(gap(2), b)] });
    expect(a.transformedTime(frames(112), b).value).toBe(505);
    expect(inFrames(root.rangeOfChild(a))).toEqual([-5, 50]);
  });

  it('follow a change to a trim, to media or to a transition, at any depth', () => {
    const media = new ExternalReference({ availableRange: range(0, 10) });
    const [first, fade, last] = [new Clip({ mediaReference: media }), dissolve(0, 1), gap(1)];
    const root = track(track(first, fade), last);
    const starts = [
      () => 0,
      () => (media.availableRange = range(0, 20)),
      () => (first.sourceRange = range(0, 5)),
      () => (fade.outOffset = frames(3)),
    ].map((change) => (change(), last.rangeInParent().startTime.value));
    expect(starts).toEqual([11, 21, 6, 8]);
    expect(root.duration().value).toBe(9);
  });

  it('are the running sums after any series of changes', () => {
    const step = fc.tuple(fc.constantFrom('insert', 'remove', 'trim'), fc.nat(20), fc.nat(9));
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        const [parent, lengths] = [track(), [] as number[]];
        for (const [action, place, length] of steps) {
          const index = place % (lengths.length + 1);
          if (action === 'insert' || index === lengths.length) {
            parent.insert(index, gap(length));
            lengths.splice(index, 0, length);
          } else if (action === 'remove') {
            parent.pop(index);
            lengths.splice(index, 1);
          } else {
            (parent.children[index] as Gap).sourceRange = range(0, (lengths[index] = length));
          }
          const expected = lengths.map((one, at) => [lengths.slice(0, at).reduce((a, b) => a + b, 0), one]);
          expect(parent.children.map((child) => inFrames(child.rangeInParent()))).toEqual(expected);
        }
      }),
    );
  });

  it('cost a fixed number of steps per child', () => {
    let asked = 0;
    class Counted extends Gap {
      override duration(): RationalTime {
        asked++;
        return super.duration();
      }
    }
    const parent = new Track({
      children: Array.from({ length: 100_000 }, () => new Counted({ duration: new RationalTime(2, 24) })),
    });
    const starts = parent.children.map((child) => child.rangeInParent().startTime.value);
    expect(starts.at(-1)).toBe(199_998);
    expect(asked).toBeLessThanOrEqual(200_000);
  });
});

import type { Edit } from './edits.js';

/** The part of an edit that is left on a track, in record frames. */
export interface Span {
  readonly edit: Edit;
  readonly from: number;
  readonly to: number;
}

/** One track of the record machine, where each edit replaces whatever was recorded there before. */
export class Recorder {
  /** In order, and never overlapping. */
  readonly spans: Span[] = [];

  /** Records an edit, and says whether that replaced part of another. */
  record(edit: Edit): boolean {
    if (edit.to === edit.from) return false;
    const { spans } = this;
    const first = this.firstEndingAfter(edit.from);
    let end = first;
    while ((spans[end]?.from ?? Infinity) < edit.to) end++;
    const [head, tail] = end > first ? [spans[first], spans[end - 1]] : [];
    const from = edit.from + (edit.blend?.leadFrames ?? 0);
    const parts = [
      head && head.from < edit.from ? { ...head, to: edit.from } : [],
      { edit, from, to: edit.to },
      tail && tail.to > edit.to ? { ...tail, from: edit.to } : [],
    ].flat();
    spans.splice(first, end - first, ...parts);

    // The outgoing side of a transition plays on up to the cut point.
    const before = first + parts.findIndex((part) => part.edit === edit) - 1;
    const outgoing = spans[before];
    if (outgoing?.to === edit.from) spans[before] = { ...outgoing, to: from };
    return end > first;
  }

  /** What was recorded at a frame. */
  at(frame: number): Span | undefined {
    const span = this.spans[this.firstEndingAfter(frame)];
    return span && span.from <= frame ? span : undefined;
  }

  private firstEndingAfter(frame: number): number {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.spans[middle]?.to ?? Infinity) > frame) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

import type { Problem } from '@cueline/core';

/** Counts what a list cannot hold of a kind that it otherwise keeps. */
export class Losses {
  private readonly counts = new Map<string, number>();

  /** Counts some things, named in the plural. */
  add(things: string, count = 1): void {
    if (count > 0) this.counts.set(things, (this.counts.get(things) ?? 0) + count);
  }

  /** One warning for all of them, if there are any. */
  problem(): Problem | undefined {
    if (this.counts.size === 0) return undefined;
    const lost = Array.from(this.counts, ([things, count]) => `${things} (${count})`);
    return {
      code: 'EDL_NOT_KEPT',
      message: `The list leaves out: ${lost.join(', ')}.`,
      remedy: 'An .otio file keeps everything.',
    };
  }
}

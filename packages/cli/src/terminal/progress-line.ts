import type { Progress } from '@cueline/core';
import { printable } from './printable.js';

/** A run that is over sooner than this shows no progress. */
const PATIENCE_MS = 400;
const REDRAW_MS = 100;

/** One line on standard error that is redrawn while a long run goes on. It stays away from pipes and files. */
export class ProgressLine {
  private dueMs = PATIENCE_MS;
  private drawn = false;

  show({ action, file = '', doneBytes, totalBytes }: Progress): void {
    const nowMs = process.uptime() * 1000;
    if (nowMs < this.dueMs) return;
    const { isTTY, columns } = process.stderr;
    this.dueMs = isTTY && process.env.TERM !== 'dumb' ? nowMs + REDRAW_MS : Infinity;
    if (this.dueMs === Infinity) return;

    const done = totalBytes
      ? `${Math.floor((100 * doneBytes) / totalBytes)}%`
      : `${(doneBytes / 1e6).toFixed(1)} MB`;
    // A line that wrapped could not be erased.
    const name = printable(file).slice(-Math.max(8, (columns || 80) - 24));
    process.stderr.write(`\r${action === 'read' ? 'Reading' : 'Writing'} ${name} ${done}\x1b[K`);
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) process.stderr.write('\r\x1b[K');
    this.drawn = false;
  }
}

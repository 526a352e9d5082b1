import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { StagedOutput } from '../io/index.js';
import { isInside, unsafeEntry } from '../io/paths.js';
import { fileError } from './file-error.js';
import { onInterrupt } from './on-interrupt.js';

/**
 * Writes into a hidden folder on the target's own disk, then renames into place and keeps what it replaced
 * until the output is settled. The calls are synchronous so that an interrupt never meets one half done.
 */
export class StagedFiles implements StagedOutput {
  private target = '';
  /** The hidden folder; unset before the first bytes, and for a device or pipe, which is written directly. */
  private workshop: string | undefined;
  /** The hidden file of each entry; the key is `undefined` for a single file. */
  private readonly drafts = new Map<string | undefined, string>();
  private open: { path: string; descriptor: number } | undefined;
  private readonly undo: (() => void)[] = [];
  private stopWatching: (() => void) | undefined;

  constructor(private readonly path: string) {}

  append(bytes: Uint8Array, entry?: string): Promise<void> {
    return this.attempt(() => {
      if (this.target === '') this.prepare(entry !== undefined);
      let path = this.workshop === undefined ? this.target : this.drafts.get(entry);
      if (path === undefined)
        this.drafts.set(entry, (path = join(this.workshop ?? '', `new${this.drafts.size}`)));
      if (this.open?.path !== path) {
        this.closeFile();
        this.open = { path, descriptor: fs.openSync(path, 'a') };
      }
      fs.writeFileSync(this.open.descriptor, bytes);
    });
  }

  publish(stale: readonly string[]): Promise<void> {
    return this.attempt(() => {
      this.closeFile();
      for (const [entry, draft] of this.drafts) {
        const path = entry === undefined ? this.target : this.placeOf(entry);
        const replaced = fs.lstatSync(path, { throwIfNoEntry: false });
        if (replaced?.isDirectory()) throw Object.assign(new Error(path), { code: 'EISDIR' });
        if (replaced?.isFile()) fs.chmodSync(draft, replaced.mode);
        if (replaced) this.keep(path, linkOrMove);
        else this.undo.push(() => fs.rmSync(path, { force: true }));
        fs.renameSync(draft, path);
      }
      for (const entry of stale) this.keep(this.placeOf(entry), fs.renameSync);
    });
  }

  settle(): Promise<void> {
    this.undo.length = 0;
    return this.discard();
  }

  discard(): Promise<void> {
    return this.attempt(() => this.restore());
  }

  private prepare(isFolder: boolean): void {
    const found = fs.statSync(this.path, { throwIfNoEntry: false });
    if (found && !isFolder && !found.isFile()) {
      this.target = this.path;
      return;
    }
    this.target = found ? fs.realpathSync(this.path) : resolve(this.path);
    this.stopWatching = onInterrupt(() => this.restore());
    if (isFolder && !found) this.makeFolder(this.target);
    this.workshop = fs.mkdtempSync(join(isFolder ? this.target : dirname(this.target), '.cueline-'));
  }

  /** Where an entry goes, with its folders made. A link in the target folder must not lead it elsewhere. */
  private placeOf(entry: string): string {
    let folder = this.target;
    for (const part of entry.split('/').slice(0, -1)) {
      this.makeFolder((folder = join(folder, part)));
      if (!isInside(fs.realpathSync(folder), fs.realpathSync(this.target))) throw unsafeEntry(entry);
    }
    return join(this.target, entry);
  }

  private makeFolder(path: string): void {
    const first = fs.mkdirSync(path, { recursive: true });
    if (first !== undefined) this.undo.push(() => fs.rmSync(first, { recursive: true, force: true }));
  }

  private keep(path: string, save: (from: string, to: string) => void): void {
    const backup = join(this.workshop ?? '', `old${this.undo.length}`);
    save(path, backup);
    this.undo.push(() => fs.renameSync(backup, path));
  }

  private restore(): void {
    this.stopWatching?.();
    try {
      this.closeFile();
    } finally {
      for (const step of this.undo.splice(0).reverse()) step();
      if (this.workshop !== undefined) fs.rmSync(this.workshop, { recursive: true, force: true });
    }
  }

  private closeFile(): void {
    const { open } = this;
    this.open = undefined;
    if (open) fs.closeSync(open.descriptor);
  }

  /** Runs a step, then lets the event loop turn so that a pending signal is heard. */
  private async attempt(step: () => void): Promise<void> {
    try {
      step();
    } catch (error) {
      throw fileError('written', this.path, error);
    }
    await setImmediate();
  }
}

/** A hard link keeps the old file at its path until the rename replaces it. Memory cards (FAT) have none. */
function linkOrMove(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch {
    fs.renameSync(from, to);
  }
}

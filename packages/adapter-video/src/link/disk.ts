import { CuelineError, type Files, type FileStatus, type Problem } from '@cueline/core';
import type { Movie } from '../mp4/movie.js';
import { folded, isMovieName, stemOf } from '../names.js';
import { openMovie } from '../probe.js';
import { remembered } from './remember.js';

/** A movie's path, and its name without the folder. */
export interface MovieFile {
  readonly path: string;
  readonly name: string;
}

/** Movies by their folded stems. */
export type MovieIndex = ReadonlyMap<string, readonly MovieFile[]>;

/** The file system as one read sees it: nothing is asked twice, and a failure is a warning. */
export class Disk {
  private readonly moviesById = new Map<string, Promise<Movie | undefined>>();

  constructor(
    readonly files: Files,
    private readonly warn: (problem: Problem) => void,
  ) {}

  /** What lies at a path. */
  readonly stat = remembered((path: string): Promise<FileStatus | undefined> =>
    this.attempt(path, () => this.files.stat(path)),
  );

  /** Asks about the folder first, because on a drive that is not connected hundreds of files are missing at once. */
  async isFile(path: string): Promise<boolean> {
    const folder = await this.stat(this.files.resolve(path, '..'));
    return folder !== undefined && (await this.stat(path))?.kind === 'file';
  }

  /** The movies directly inside a folder. */
  readonly moviesIn = remembered((folder: string) => this.index([folder], false));

  /** The movies in some folders, at any depth. */
  moviesBelow(folders: readonly string[]): Promise<MovieIndex> {
    return this.index(folders, true);
  }

  /** The headers of the movie at a path, if it can be read. */
  async movie(path: string): Promise<Movie | undefined> {
    const id = (await this.stat(path))?.id ?? path;
    const movie =
      this.moviesById.get(id) ?? this.attempt(path, async () => openMovie(await this.files.open(path)));
    this.moviesById.set(id, movie);
    return movie;
  }

  private async index(roots: readonly string[], deep: boolean): Promise<MovieIndex> {
    const index = new Map<string, MovieFile[]>();
    const entered = new Set<string>();
    const folders = [...roots];
    for (const folder of folders) {
      const status = await this.stat(folder);
      if (status?.kind !== 'folder' || entered.has(status.id)) continue;
      entered.add(status.id);
      for (const name of (await this.attempt(folder, () => this.files.list(folder))) ?? []) {
        // Hidden entries are a card's trash, and the `._` shadows that macOS leaves on it.
        if (name.startsWith('.')) continue;
        if (isMovieName(name)) {
          const stem = folded(stemOf(name));
          index.set(stem, [...(index.get(stem) ?? []), { path: this.files.resolve(folder, name), name }]);
        } else if (deep && !/\.[a-z]\w{1,4}$/i.test(name)) {
          // A link to a folder is listed as a file, so whatever has no suffix is looked at.
          folders.push(this.files.resolve(folder, name));
        }
      }
    }
    return index;
  }

  private async attempt<Result>(path: string, action: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof CuelineError)) throw error;
      // Final Cut Pro keeps sound in .mov files too.
      if (error.code === 'VIDEO_NO_PICTURE') return undefined;
      const { message, place, remedy } = error.problem;
      this.warn({ code: 'VIDEO_UNREADABLE', file: path, place, message, remedy });
      return undefined;
    }
  }
}

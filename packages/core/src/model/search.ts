import type { TimeRange } from '../time/index.js';

/** Narrows a search for clips. */
export interface FindClipsOptions {
  /** Only what lies in this range, in the time of the object that is searched. Time effects are ignored. */
  searchRange?: TimeRange | undefined;
  /** Only direct children. */
  shallowSearch?: boolean | undefined;
}

/** Narrows a search for children. */
export interface FindChildrenOptions<T> extends FindClipsOptions {
  /** Only instances of this class. */
  descendedFromType?: (abstract new (...options: never[]) => T) | undefined;
}

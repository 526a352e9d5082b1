/** A named point in the video. */
export interface Bookmark {
  /** Video seconds. */
  readonly time: number;
  readonly name: string;
}

const PREFIX = 'cueline:bookmarks:';
const LATEST_SECONDS = 1e7;

function isBookmark(value: unknown): value is Bookmark {
  if (typeof value !== 'object' || value === null || !('time' in value) || !('name' in value)) return false;
  const { time, name } = value;
  return typeof name === 'string' && typeof time === 'number' && time >= 0 && time < LATEST_SECONDS;
}

const byTime = (bookmarks: readonly Bookmark[]) => [...bookmarks].sort((a, b) => a.time - b.time);

/** What tells this video from others: its address, or for a stream, whose `blob:` address changes, its page. */
export function videoKey(video: HTMLVideoElement): string {
  const address = video.currentSrc || video.src || (video.querySelector('source')?.src ?? '');
  if (address && !/^(blob|data):/.test(address)) return address.replace(/#.*/, '');
  const place = video.id || Array.from(document.querySelectorAll('video')).indexOf(video);
  return `${location.pathname}${location.search}#${place}`;
}

/** One video's bookmarks: in `localStorage` where that works, and in memory otherwise. */
export class BookmarkStore {
  /** In order of time. Replaced on every change. */
  bookmarks: readonly Bookmark[] = [];
  /** False once the browser has refused to keep them. */
  isPersistent = true;
  readonly key: string;

  constructor(key: string) {
    this.key = key;
    this.load();
  }

  /** Reads what is stored, keeping whatever entries make sense. */
  load(): void {
    try {
      const stored: unknown = JSON.parse(localStorage.getItem(PREFIX + this.key) ?? '[]');
      const bookmarks = byTime(Array.isArray(stored) ? stored.filter(isBookmark) : []);
      if (JSON.stringify(bookmarks) !== JSON.stringify(this.bookmarks)) this.bookmarks = bookmarks;
    } catch {
      // Storage is blocked or holds rubbish. Either way, what is in memory is the best there is.
    }
  }

  /** Replaces the bookmarks. */
  save(bookmarks: readonly Bookmark[]): void {
    this.bookmarks = byTime(bookmarks);
    try {
      localStorage.setItem(PREFIX + this.key, JSON.stringify(this.bookmarks));
    } catch {
      this.isPersistent = false;
    }
  }
}

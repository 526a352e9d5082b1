const pad = (number: number, digits = 2) => String(Math.floor(number)).padStart(digits, '0');

/** `m:ss`, or `h:mm:ss` from an hour on. */
export function clock(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${pad(minutes % 60)}`;
  return `${lead}:${pad(seconds % 60)}`;
}

/** A WebVTT timestamp. */
export function timestamp(ms: number): string {
  return `${pad(ms / 3_600_000)}:${pad((ms / 60_000) % 60)}:${pad((ms / 1000) % 60)}.${pad(ms % 1000, 3)}`;
}

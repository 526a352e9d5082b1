import { parseInstant } from '@cueline/core';

const WITH_SECONDS = /^(\d{4}-\d\d-\d\d[T ](?!24)\d\d:\d\d:)([0-5]\d)(.*)$/;
const SECONDS_AT = '2025-06-01T08:00:'.length;
const ZERO = '0'.charCodeAt(0);

/** Makes a `parseInstant` that is quick on a time that differs from the one before only in its seconds. */
export function instantReader(): (text: string) => number | undefined {
  let minute: { before: string; after: string; length: number; startMs: number } | undefined;
  return (text) => {
    if (text.length === minute?.length && text.startsWith(minute.before) && text.endsWith(minute.after)) {
      const tens = text.charCodeAt(SECONDS_AT) - ZERO;
      const ones = text.charCodeAt(SECONDS_AT + 1) - ZERO;
      if (tens >= 0 && tens < 6 && ones >= 0 && ones < 10) return minute.startMs + (tens * 10 + ones) * 1000;
    }
    const timeMs = parseInstant(text);
    const match = WITH_SECONDS.exec(text);
    if (match && timeMs !== undefined) {
      const startMs = timeMs - Number(match[2]) * 1000;
      minute = { before: match[1] ?? '', after: match[3] ?? '', length: text.length, startMs };
    }
    return timeMs;
  };
}

import { existsSync } from 'node:fs';
import { quote, UsageError } from '@cueline/core';
import { secondsIn } from './values.js';

/** `PATH[:ignore=METRIC,…][:offset=SECONDS]`, taken apart. */
export interface RecordingArgument {
  readonly path: string;
  readonly ignore: readonly string[];
  readonly offsetSeconds: number;
}

/** Settings are taken from the end, and only while no file has the whole name, so any path may hold colons. */
export function recordingArgument(text: string): RecordingArgument {
  const [, path, name, value = ''] = /^(.+?):(\w+)=((?:(?!:\w+=)[^\\/])*)$/s.exec(text) ?? [];
  if (path === undefined || existsSync(text)) return { path: text, ignore: [], offsetSeconds: 0 };

  const rest = recordingArgument(path);
  const metrics = value.split(',').map((metric) => metric.trim());
  if (name === 'ignore' && !metrics.includes('')) return { ...rest, ignore: [...rest.ignore, ...metrics] };
  const seconds = name === 'offset' ? secondsIn(value) : undefined;
  if (seconds !== undefined) return { ...rest, offsetSeconds: rest.offsetSeconds + seconds };
  throw new UsageError({
    code: 'INVALID_ARGUMENT',
    file: rest.path,
    message: `A recording takes :ignore=METRIC,… and :offset=SECONDS, not ${quote(text.slice(path.length))}.`,
  });
}

import { DROPOUT_MS } from './metrics.js';
import { SampleIndex } from './sample-index.js';
import { SampleSeries, widthOf } from './sample-series.js';

/**
 * `first`, with the samples of `second` before its start, after its end and in its silences of more than
 * `silenceMs`. Elsewhere `second` is left out, so that two devices never interleave.
 */
export function fillSilences(
  first: SampleSeries,
  second: SampleSeries,
  silenceMs = DROPOUT_MS,
): SampleSeries {
  const parts: SampleSeries[] = [];
  let taken = 0;
  for (let index = 0; index <= first.length; index++) {
    const afterMs = first.timesMs[index - 1] ?? -Infinity;
    const beforeMs = first.timesMs[index] ?? Infinity;
    if (beforeMs - afterMs <= silenceMs) continue;
    const [start, end] = [second.indexFrom(afterMs + 1), second.indexFrom(beforeMs)];
    if (start === end) continue;
    parts.push(first.slice(taken, index), second.slice(start, end));
    taken = index;
  }
  if (parts.length === 0) return first;
  parts.push(first.slice(taken, first.length));
  const breaksMs = new Set([...first.breaksMs, ...parts.flatMap((part) => part.breaksMs)]);
  return concatenate(first.metric, parts, breaksMs);
}

/** Every sample of several indexes. At an instant that two share, the later index wins. */
export function unionOf(indexes: readonly SampleIndex[]): SampleIndex {
  if (indexes.length <= 1) return indexes[0] ?? new SampleIndex();
  // Halving keeps the cost near linear for a synced timeline with thousands of clips.
  const half = indexes.length >> 1;
  const [earlier, later] = [unionOf(indexes.slice(0, half)), unionOf(indexes.slice(half))];
  const merged = later.series.map((series) => {
    const other = earlier.get(series.metric);
    return other ? fillSilences(series, other, 0) : series;
  });
  return new SampleIndex([...earlier.series, ...merged]);
}

function concatenate(metric: string, parts: readonly SampleSeries[], breaks: Set<number>): SampleSeries {
  const timesMs = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  const values = new Float64Array(timesMs.length * widthOf(metric));
  let at = 0;
  for (const part of parts) {
    timesMs.set(part.timesMs, at);
    values.set(part.values, at * widthOf(metric));
    at += part.length;
  }
  return new SampleSeries({ metric, timesMs, values, breaksMs: [...breaks].sort((a, b) => a - b) });
}

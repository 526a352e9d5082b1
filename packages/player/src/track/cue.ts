/** A position in degrees, with its altitude in metres where that was recorded. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitude?: number;
}

/** A metric's value: a number in the cue format's unit, or a position for `location`. */
export type MetricValue = number | Position;

/** A parsed cue of a data track. */
export interface Cue {
  readonly startSeconds: number;
  readonly endSeconds: number;
  /** The first part of a `SEGMENT.NUMBER` identifier, if the cue has one. */
  readonly segment: string | undefined;
  /** Each metric's values, in playback order. */
  readonly values: ReadonlyMap<string, readonly MetricValue[]>;
}

// hls.js prefixes identifiers after a discontinuity, and makes one up (digits only) for a cue that has none.
const IDENTIFIER = /^(?:hlsjscc\d+_)?(.+)\.\d+$/;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isNumber = (value: unknown): value is number => Number.isFinite(value);

function parseJson(text: unknown): unknown {
  try {
    return typeof text === 'string' && text.trimStart().startsWith('[') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Parses a text track cue, or gives `undefined` if it is not in the cue format. */
export function parseCue(cue: TextTrackCue): Cue | undefined {
  const entries = parseJson('text' in cue && cue.text);
  if (!Array.isArray(entries)) return undefined;

  const values = new Map<string, MetricValue[]>();
  const add = (metric: string, value: MetricValue) => {
    const list = values.get(metric);
    if (list) list.push(value);
    else values.set(metric, [value]);
  };
  for (const { metric, value } of entries.filter(isRecord)) {
    if (typeof metric !== 'string') continue;
    if (metric !== 'location') {
      if (isNumber(value)) add(metric, value);
    } else if (isRecord(value) && isNumber(value.latitude) && isNumber(value.longitude)) {
      const { latitude, longitude, altitude } = value;
      add(metric, isNumber(altitude) ? { latitude, longitude, altitude } : { latitude, longitude });
      if (isNumber(altitude)) add('altitude', altitude);
    }
  }
  if (values.size === 0) return undefined;
  const segment = IDENTIFIER.exec(cue.id)?.[1];
  return { startSeconds: cue.startTime, endSeconds: cue.endTime, segment, values };
}

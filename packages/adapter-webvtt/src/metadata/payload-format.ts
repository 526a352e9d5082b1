import type { CueGrid } from './cue-grid.js';
import type { CueEntry, CuePayload } from './payload.js';

/** The fifth decimal of a degree is about a metre, so positions stay as fine as distances. */
const EXTRA_DEGREE_DECIMALS = 5;

/** Markup to WebVTT, or the end of a line to some programs. */
const UNSAFE = /[<>&\u0085\u2028\u2029]/g;

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const rounded = (value: number, decimals: number): number =>
  Number.isInteger(value) ? value : Number(value.toFixed(decimals));

function roundedEntry({ metric, value }: CueEntry, decimals: number): CueEntry {
  if (typeof value === 'number') return { metric, value: rounded(value, decimals) };
  const latitude = rounded(value.latitude, decimals + EXTRA_DEGREE_DECIMALS);
  const longitude = rounded(value.longitude, decimals + EXTRA_DEGREE_DECIMALS);
  const altitude = value.altitude === undefined ? {} : { altitude: rounded(value.altitude, decimals) };
  return { metric: 'location', value: { latitude, longitude, ...altitude } };
}

/** Gives the function that turns the entries of these grids into cue text. */
export function payloadFormat(
  grids: readonly CueGrid[],
  decimals: number | undefined,
): (entries: CuePayload) => string {
  // Only a metric's name can need escapes, so most tracks are spared a search through every cue.
  const names = new Set(grids.flatMap(({ segment }) => segment.samples.metrics));
  const needsEscapes = [...names].join('').search(UNSAFE) >= 0;
  return (entries) => {
    const json = JSON.stringify(
      decimals === undefined ? entries : entries.map((entry) => roundedEntry(entry, decimals)),
    );
    return needsEscapes ? json.replace(UNSAFE, unicodeEscape) : json;
  };
}

import type { Location, Metric } from '@cueline/core';

/** The fifth decimal of a degree is about a metre, so positions stay as fine as distances. */
const EXTRA_DEGREE_DECIMALS = 5;

const rounded = (value: number, decimals: number | undefined): number =>
  decimals === undefined || Number.isInteger(value) ? value : Number(value.toFixed(decimals));

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Spells the entries of a payload. Text is joined by hand because no object is made per sample. */
export class EntryFormat {
  private readonly openings = new Map<Metric, string>();
  private readonly degreeDecimals: number | undefined;

  constructor(private readonly decimals: number | undefined) {
    this.degreeDecimals = decimals === undefined ? undefined : decimals + EXTRA_DEGREE_DECIMALS;
  }

  /** The JSON of one entry. `altitude` goes inside a location. */
  entry(metric: Metric, value: number | Location, altitude?: number): string {
    if (typeof value === 'number') return `${this.opening(metric)}${rounded(value, this.decimals)}}`;
    const latitude = rounded(value.latitude, this.degreeDecimals);
    const longitude = rounded(value.longitude, this.degreeDecimals);
    const rest = altitude === undefined ? '' : `,"altitude":${rounded(altitude, this.decimals)}`;
    return `{"metric":"location","value":{"latitude":${latitude},"longitude":${longitude}${rest}}}`;
  }

  private opening(metric: Metric): string {
    let opening = this.openings.get(metric);
    if (opening === undefined) {
      const name = JSON.stringify(metric).replace(/[<>&\u0085\u2028\u2029]/g, unicodeEscape);
      this.openings.set(metric, (opening = `{"metric":${name},"value":`));
    }
    return opening;
  }
}

/** Two lists of entries as one. Either may be empty. */
export const joinEntries = (first: string, second: string): string =>
  first && second ? `${first},${second}` : first || second;

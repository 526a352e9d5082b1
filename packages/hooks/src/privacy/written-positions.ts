import { isOnEarth, type Zone } from './zone.js';

/** `46°30'12.5"`, `46 deg 30' 12.5"`, `46°30.2'`, or decimal degrees to about 100 m or better. */
const ANGLE =
  /(?<![\d.])(?:(\d{1,3}) ?(?:°|deg) ?(\d\d?(?:\.\d+)?) ?['′’](?: ?(\d\d?(?:\.\d+)?))?|(\d{1,3}[.,]\d{3,}))/g;
/** `46.5, 8.07`, `+46.5+008.07/`: rounder numbers count only when they are all that a text holds. */
const BARE_PAIR = /^\s*[+-]?(\d+\.\d+)(?:\s*[,;]\s*[+-]?|\s+[+-]?|[+-])(\d+\.\d+)(?:[+-][\d.]+)?\/?\s*$/;
/** `lat`, `LatitudeDegrees`, `start_position_long`, `GPSLongitude`. */
const AXIS = /(lat)(?:itude)?|lon(?:gitude|g)?|lng/gi;
/** FIT counts angles in semicircles. */
const SEMICIRCLE_DEGREES = 180 / 2 ** 31;

/** What stands in a text in place of a number that was removed. */
const HIDDEN = '…';

/** Whether two angles name a place in the zone. Signs are ignored, since letters or other fields may hold them. */
function liesIn(zone: Zone, north: number, east: number): boolean {
  return [north, -north].some((latitude) =>
    [east, -east].some(
      (longitude) => isOnEarth({ latitude, longitude }) && zone.contains({ latitude, longitude }),
    ),
  );
}

/** GeoJSON and KML put the longitude first. */
const eitherLiesIn = (zone: Zone, a: number, b: number): boolean => liesIn(zone, a, b) || liesIn(zone, b, a);

const degreesOf = ([, degrees, minutes, seconds = '0', decimal]: RegExpExecArray): number =>
  decimal
    ? Number(decimal.replace(',', '.'))
    : Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;

/** A text without the pairs of coordinates in it that lie in a zone. */
export function textOutside(text: string, zone: Zone): string {
  const bare = BARE_PAIR.exec(text);
  if (bare && eitherLiesIn(zone, Number(bare[1]), Number(bare[2]))) return HIDDEN;
  const angles = [...text.matchAll(ANGLE)].map(degreesOf);
  const pairsWithNext = (at: number): boolean => eitherLiesIn(zone, angles[at] ?? NaN, angles[at + 1] ?? NaN);
  let at = -1;
  return text.replace(ANGLE, (angle) => (pairsWithNext(at++) || pairsWithNext(at) ? HIDDEN : angle));
}

/** Whether a list is a position in a zone: two numbers, and perhaps a height. */
export function isPositionIn(list: readonly unknown[], zone: Zone): boolean {
  const [a, b] = list;
  return list.length <= 3 && typeof a === 'number' && typeof b === 'number' && eitherLiesIn(zone, a, b);
}

/** The keys of an object that are named as a latitude and a longitude, and together lie in a zone. */
export function positionKeys(fields: Readonly<Record<string, unknown>>, zone: Zone): string[] {
  const [latitudes, longitudes]: [string[], string[]] = [[], []];
  for (const key of Object.keys(fields)) {
    for (const [, isLatitude] of key.matchAll(AXIS)) (isLatitude ? latitudes : longitudes).push(key);
  }
  return latitudes.flatMap((north) =>
    longitudes
      .filter((east) => east !== north && liesIn(zone, angleOf(fields[north]), angleOf(fields[east])))
      .flatMap((east) => [north, east]),
  );
}

function angleOf(value: unknown): number {
  if (typeof value === 'string') {
    const [angle] = value.matchAll(ANGLE);
    return angle ? degreesOf(angle) : angleOf(parseFloat(value));
  }
  if (typeof value !== 'number') return NaN;
  return Math.abs(value) > 360 ? value * SEMICIRCLE_DEGREES : value;
}

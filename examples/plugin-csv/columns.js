const METRES = {
  m: 1,
  meters: 1,
  metres: 1,
  km: 1000,
  mi: 1609.344,
  miles: 1609.344,
  ft: 0.3048,
  feet: 0.3048,
};
const DEGREES = { '°': 1, deg: 1, degrees: 1, semicircles: 180 / 2 ** 31 };
const SPEEDS = {
  ms: 1,
  mps: 1,
  kmh: 1 / 3.6,
  kph: 1 / 3.6,
  mph: 0.44704,
  kn: 1852 / 3600,
  knots: 1852 / 3600,
};
const celsius = (fahrenheit) => ((fahrenheit - 32) * 5) / 9;
const CLOCKS = { utc: 1, z: 1, iso: 1, s: 1, ms: 1, us: 1, ns: 1 };

/** What each column may be called, and its units, each with a factor or a function that gives Cueline's. */
const KNOWN = [
  ['time', /^(time|timestamp|datetime|utc|epoch|(utc|gps|unix|epoch|local|iso)time(stamp)?)$/, CLOCKS],
  ['date', /^(utc|local)?date$/, CLOCKS],
  ['latitude', /^(gps|position)?lat(itude)?$/, DEGREES],
  ['longitude', /^(gps|position)?(lon|lng|long|longitude)$/, DEGREES],
  ['distance', /^dist(ance)?$/, METRES],
  ['altitude', /^(gps|enhanced)?(alt|altitude|ele|elev|elevation)$/, METRES],
  ['cadence', /^cad(ence)?$/, { rpm: 1, spm: 1, min: 1, '1min': 1 }],
  ['heartRate', /^(hr|heartrate|pulse|bpm)$/, { bpm: 1, min: 1, '1min': 1 }],
  ['power', /^(power|pwr|watts)$/, { w: 1, watts: 1, kw: 1000 }],
  ['speed', /^(gps|enhanced)?(speed|velocity)$/, SPEEDS],
  ['temperature', /^temp(erature)?$/, { c: 1, '°c': 1, degc: 1, f: celsius, '°f': celsius, degf: celsius }],
];

const squeezed = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}°]/gu, '');

/**
 * What a heading such as `Heart Rate`, `speed_kmh` or `Altitude (ft)` means. `convert` is missing where the unit is
 * not known. Any other heading names a metric of its own, in camel case.
 */
export function columnOf(heading, unitBelow = '') {
  const [name, bracketed = ''] = heading.split(/[([]/);
  const [word, stated] = [squeezed(name), squeezed(bracketed) || squeezed(unitBelow)];
  for (const [metric, names, units] of KNOWN) {
    const suffix = ['', ...Object.keys(units)].find(
      (unit) => word.endsWith(unit) && names.test(word.slice(0, word.length - unit.length)),
    );
    if (suffix === undefined) continue;
    const unit = stated || suffix;
    const scale = unit === '' ? 1 : Object.hasOwn(units, unit) ? units[unit] : undefined;
    return {
      heading,
      metric,
      known: true,
      convert: typeof scale === 'number' ? (value) => value * scale : scale,
    };
  }
  const words =
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const metric = words.map((one, at) => (at ? one[0].toUpperCase() + one.slice(1) : one)).join('');
  return { heading, metric, known: false, convert: (value) => value };
}

/** Whether a column holds the time, or a part of it. */
export const isClock = ({ metric }) => metric === 'time' || metric === 'date';

import type { PointField } from '@cueline/xml';

const STANDARD = new Map<string, PointField>([
  ['@lat', 'latitude'],
  ['@lon', 'longitude'],
  ['time', 'time'],
  ['ele', 'altitude'],
  // Geo Tracker keeps the speed in an attribute.
  ['extensions/meta/@s', 'speed'],
]);

/** What exporters call each metric. GPX 1.0 has `speed` in the point itself; the rest are extensions. */
const NAMES = {
  heartRate: ['hr', 'heartrate', 'heart_rate', 'heartratebpm'],
  cadence: ['cad', 'cadence', 'runcadence'],
  power: ['power', 'powerinwatts', 'watts'],
  speed: ['speed', 'speed_sensor'],
  distance: ['distance'],
  altitude: ['altitude'],
  temperature: ['atemp', 'temp', 'temperature', 'wtemp'],
};

/** The meaning of a value in a `trkpt`. A metric is known by its own name, whatever elements are around it. */
export function fieldOf(path: string): PointField | undefined {
  // Converters from TCX keep its `HeartRateBpm/Value`.
  const name =
    path
      .replace(/\/value$/, '')
      .split('/')
      .at(-1) ?? '';
  return STANDARD.get(path) ?? Object.entries(NAMES).find(([, names]) => names.includes(name))?.[0];
}

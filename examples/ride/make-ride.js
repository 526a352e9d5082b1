// Writes examples/ride.tcx: an invented ride up hairpins to a pass and down again, with speeds that follow from the power.
import { writeFileSync } from 'node:fs';

const START_MS = Date.parse('2025-06-01T08:00:00Z');
const SECONDS = 720;
const SUMMIT_M = 2900;
const MASS_KG = 78;

const between = (low, high, value) => Math.min(high, Math.max(low, value));
const ease = (from, to, value) => between(0, 1, (value - from) / (to - from));
const wobble = (second, ...periods) =>
  periods.reduce((sum, one) => sum + Math.sin(second / one), 0) / periods.length;

const gradeAt = (metres) =>
  0.01 +
  0.06 * ease(600, 900, metres) -
  0.135 * ease(SUMMIT_M - 80, SUMMIT_M + 80, metres) +
  0.012 * Math.sin(metres / 130);

/** In radians from east. The swing is widest on the climb, which makes the hairpins. */
function headingAt(metres) {
  const climb = ease(700, 1000, metres) * (1 - 0.55 * ease(SUMMIT_M - 200, SUMMIT_M + 200, metres));
  const course = 0.35 + 0.9 * ease(500, 1000, metres) - 1.75 * ease(SUMMIT_M - 300, SUMMIT_M + 700, metres);
  return course + (0.25 + 1.1 * climb) * Math.tanh(3 * Math.sin(metres / 88));
}

function* ride() {
  let [metres, speed, altitude, heartRate, latitude, longitude] = [0, 2, 1620, 96, 46.55, 8.36];
  for (let second = 0; second < SECONDS; second++) {
    const grade = gradeAt(metres);
    const effort = 205 + 950 * Math.max(0, grade) + 110 * ease(SUMMIT_M - 320, SUMMIT_M - 150, metres);
    const power = grade < -0.03 ? 0 : Math.round(effort + 28 * wobble(second, 1.3, 3.1, 17));
    const cadence = power === 0 ? 0 : Math.round(91 - 170 * Math.max(0, grade) + 4 * wobble(second, 2.3, 11));
    yield { second, metres, speed, altitude, heartRate, latitude, longitude, power, cadence };

    const force = power / speed - MASS_KG * 9.81 * (grade + 0.004) - 0.17 * speed ** 2;
    const bend = Math.abs(headingAt(metres + 30) - headingAt(metres));
    speed = between(2, Math.max(speed - 1.5, 17 - 9 * bend), speed + force / MASS_KG);
    heartRate += (104 + 0.21 * power - heartRate) / 28;
    latitude += (speed * Math.sin(headingAt(metres))) / 111_160;
    longitude += (speed * Math.cos(headingAt(metres))) / 76_690;
    altitude += speed * grade;
    metres += speed;
  }
}

const iso = (second) => new Date(START_MS + second * 1000).toISOString().replace('.000', '');

const trackpoint = (point) =>
  `<Trackpoint><Time>${iso(point.second)}</Time>` +
  `<Position><LatitudeDegrees>${point.latitude.toFixed(6)}</LatitudeDegrees><LongitudeDegrees>${point.longitude.toFixed(6)}</LongitudeDegrees></Position>` +
  `<AltitudeMeters>${point.altitude.toFixed(1)}</AltitudeMeters><DistanceMeters>${point.metres.toFixed(1)}</DistanceMeters>` +
  `<HeartRateBpm><Value>${Math.round(point.heartRate)}</Value></HeartRateBpm><Cadence>${point.cadence}</Cadence>` +
  `<Extensions><x:TPX><x:Speed>${point.speed.toFixed(2)}</x:Speed><x:Watts>${point.power}</x:Watts></x:TPX></Extensions></Trackpoint>`;

const lap = (points) => `<Lap StartTime="${iso(points[0].second)}">
<TotalTimeSeconds>${points.length}</TotalTimeSeconds>
<DistanceMeters>${(points.at(-1).metres - points[0].metres).toFixed(1)}</DistanceMeters>
<Calories>${Math.round(points.reduce((sum, { power }) => sum + power, 0) / 1000)}</Calories>
<Intensity>Active</Intensity>
<TriggerMethod>Manual</TriggerMethod>
<Track>
${points.map(trackpoint).join('\n')}
</Track>
</Lap>`;

const points = [...ride()];
const laps = [0, 800, SUMMIT_M].map((from, index, all) =>
  points.filter(({ metres }) => metres >= from && metres < (all[index + 1] ?? Infinity)),
);
writeFileSync(
  new URL('../ride.tcx', import.meta.url),
  `<?xml version="1.0" encoding="UTF-8"?>
<TrainingCenterDatabase xmlns="http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2" xmlns:x="http://www.garmin.com/xmlschemas/ActivityExtension/v2">
<Activities>
<Activity Sport="Biking">
<Id>${iso(0)}</Id>
${laps.map(lap).join('\n')}
</Activity>
</Activities>
</TrainingCenterDatabase>
`,
);

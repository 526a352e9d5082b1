import { iso } from '#support/recordings';

export const point = (seconds, inner = '') =>
  `\n<Trackpoint><Time>${iso(seconds)}</Time>${inner}</Trackpoint>`;
export const pulse = (seconds, bpm = 100 + seconds) =>
  point(seconds, `<HeartRateBpm><Value>${bpm}</Value></HeartRateBpm>`);
export const position = (latitude, longitude) =>
  `<Position><LatitudeDegrees>${latitude}</LatitudeDegrees><LongitudeDegrees>${longitude}</LongitudeDegrees></Position>`;
export const lap = (start, ...points) =>
  `<Lap StartTime="${start}"><DistanceMeters>999</DistanceMeters><Track>${points.join('')}</Track></Lap>`;
export const activity = (sport, ...laps) => `<Activity Sport="${sport}">${laps.join('')}</Activity>`;
export const database = (inner) => `<TrainingCenterDatabase>${inner}</TrainingCenterDatabase>`;

/** One lap, whose first point is on line 2 and each further point on the next line. */
export const workout = (...points) =>
  database(`<Activities>${activity('Biking', lap(iso(0), ...points))}</Activities>`);

export const ride = workout(
  ...[0, 1, 2, 3, 4].map((second) =>
    point(
      second,
      `${position(`46.5${second}`, 8.07)}<AltitudeMeters>-3.5</AltitudeMeters><DistanceMeters>${second * 125}</DistanceMeters>` +
        `<HeartRateBpm><Value>14${second}</Value></HeartRateBpm><Cadence>0</Cadence>` +
        '<Extensions><x:TPX xmlns:x="urn:x"><x:Speed>8.25</x:Speed><x:Watts>210</x:Watts></x:TPX></Extensions>',
    ),
  ),
);

import { iso } from '#support/recordings';

export const point = (seconds, inner = '') =>
  `\n<trkpt lat="46.5" lon="8.${seconds}1"><time>${iso(seconds)}</time>${inner}</trkpt>`;
export const track = (...points) => `<trk><type>running</type><trkseg>${points.join('')}</trkseg></trk>`;
export const file = (...parts) => `<gpx version="1.1">${parts.join('')}</gpx>`;
const sensors =
  '<ele>900.5</ele><extensions><a:TrackPointExtension><a:atemp>-2</a:atemp><a:wtemp>9</a:wtemp><a:hr>140</a:hr><a:cad>0</a:cad>' +
  '</a:TrackPointExtension></extensions><extensions><b:PowerInWatts>215</b:PowerInWatts><speed>3.5</speed></extensions>';
export const run = file(track(...[0, 1, 2, 3, 4].map((second) => point(second, sensors))));

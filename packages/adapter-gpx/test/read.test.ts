import gpx from '@cueline/adapter-gpx';
import { hasShared } from '#support/needs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkRealFiles, iso, readOrRefuse, readRecording } from '#support/recordings';

const read = (text) => readRecording(gpx, text);
const point = (seconds, inner = '') =>
  `\n<trkpt lat="46.5" lon="8.${seconds}1"><time>${iso(seconds)}</time>${inner}</trkpt>`;
const track = (...points) => `<trk><type>running</type><trkseg>${points.join('')}</trkseg></trk>`;
const file = (...parts) => `<gpx version="1.1">${parts.join('')}</gpx>`;
const sensors =
  '<ele>900.5</ele><extensions><a:TrackPointExtension><a:atemp>-2</a:atemp><a:wtemp>9</a:wtemp><a:hr>140</a:hr><a:cad>0</a:cad>' +
  '</a:TrackPointExtension></extensions><extensions><b:PowerInWatts>215</b:PowerInWatts><speed>3.5</speed></extensions>';
const run = file(track(...[0, 1, 2, 3, 4].map((second) => point(second, sensors))));

describe('reading GPX', () => {
  it('reads metrics under any prefix and in repeated extensions, and the sport', async () => {
    const { series, timeline, codes } = await read(run);
    expect(Object.fromEntries(Object.entries(series).map(([metric, all]) => [metric, all[4]]))).toEqual({
      location: [4, { latitude: 46.5, longitude: 8.41 }],
      altitude: [4, 900.5],
      cadence: [4, 0],
      heartRate: [4, 140],
      power: [4, 215],
      speed: [4, 3.5],
      temperature: [4, -2],
    });
    expect([timeline.metadata.sport, codes]).toEqual(['running', []]);
  });

  it('reads all tracks and segments in order of time, and the speed of GPX 1.0', async () => {
    const speed = (second) => point(second, `<speed>${second}</speed>`);
    const { series } = await read(file(track(speed(3)), track(speed(1), '</trkseg><trkseg>', speed(2))));
    expect(series.speed).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
  });

  it('reads decimal commas in coordinates, whichever comes first', async () => {
    const { series } = await read(
      file(track(`<trkpt lon='8,125' lat='46,500'><time>${iso(0)}</time></trkpt>`)),
    );
    expect(series.location).toEqual([[0, { latitude: 46.5, longitude: 8.125 }]]);
  });

  it('counts untimed points in one warning', async () => {
    const untimed = '\n<trkpt lat="1" lon="2"/>';
    const { diagnostics } = await read(file(track(point(0), untimed.repeat(7))));
    expect(diagnostics).toMatchObject([
      { code: 'RECORDING_UNTIMED_POINTS', line: 3, message: expect.stringContaining('7 of 8') },
    ]);
  });

  it('leaves out routes and waypoints, and warns if a route is all there is', async () => {
    const route = `<rte><rtept lat="1" lon="2"><time>${iso(9)}</time></rtept></rte>`;
    const beside = await read(
      file(`<wpt lat="1" lon="2"><time>${iso(8)}</time></wpt>`, route, track(point(0))),
    );
    expect(beside.series.location).toHaveLength(1);
    expect(beside.diagnostics).toMatchObject([
      { code: 'GPX_WAYPOINT', severity: 'note' },
      { code: 'RECORDING_PLANNED_COURSE', severity: 'note' },
    ]);
    expect((await read(file(route))).diagnostics.at(-1)).toMatchObject({
      code: 'RECORDING_PLANNED_COURSE',
      severity: 'warning',
    });
  });

  it('makes markers of laps in an extension', async () => {
    const lap = (start) => `<d:lap><d:startTime>${start}</d:startTime></d:lap>`;
    const { laps, codes } = await read(
      file(track(point(0), point(5)), `<extensions>${[iso(0), iso(2), '?'].map(lap).join('')}</extensions>`),
    );
    expect([laps, codes]).toEqual([
      [
        ['lap', 0],
        ['lap', 2],
      ],
      ['GPX_LAP_START'],
    ]);
  });

  it('gives exactly the whole points of a file cut off anywhere', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: run.length - 1 }), async (length) => {
        const head = run.slice(0, length);
        const powers = head
          .split('</trkpt>')
          .slice(1)
          .map((_, second) => [second, 215]);
        const result = await readOrRefuse(gpx, head);
        expect(result && [result.series.power, result.codes]).toEqual(
          powers.length ? [powers, ['RECORDING_CUT_OFF']] : undefined,
        );
      }),
    );
  });

  it('ends in a result or a located error when the file is mutated', async () => {
    const added = fc.constantFrom('', '<', '>', '"', '&', ',', '9e9', '<hr/>', '</trkpt>');
    await fc.assert(
      fc.asyncProperty(fc.nat(run.length), fc.nat(8), added, async (at, cut, text) => {
        await readOrRefuse(gpx, run.slice(0, at) + text + run.slice(at + cut));
      }),
    );
  });
});

describe.runIf(hasShared())('real GPX files', () => {
  it('give their independent figures', () =>
    checkRealFiles(gpx, {
      'gpx10-untimed-tracks.gpx': ['RECORDING_UNTIMED_POINTS'],
      'gpx10-year-1901.gpx': ['CLOCK_IMPLAUSIBLE'],
    }));
});

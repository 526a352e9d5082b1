import {
  Clip,
  FreezeFrame,
  Gap,
  LinearTimeWarp,
  Marker,
  SampleReference,
  Track,
  TrackKind,
} from '../model/index.js';
import type { Effect } from '../model/index.js';
import { partitionPoint } from '../model/partition-point.js';
import { partShowing, rangeOf } from '../picture/windows.js';
import type { SampleIndex } from '../samples/index.js';
import { Rational, RationalTime, TimeRange } from '../time/index.js';
import type { LapSpan } from './merge.js';
import type { ClockWindow } from './shots.js';

/** A piece of the recordings, and the stretch of video that shows it. */
export interface Piece {
  readonly name: string;
  readonly clock: ClockWindow;
  readonly samples: SampleIndex;
}

/** A Data track with a clip per piece, trimmed and retimed like the picture, and a marker wherever a lap is shown. */
export function dataTrack(pieces: readonly Piece[], laps: readonly LapSpan[], rate: Rational): Track {
  const track = new Track({ name: 'Data', kind: TrackKind.Data, markers: lapMarkers(pieces, laps, rate) });
  let end = Rational.ZERO;
  for (const { name, clock, samples } of pieces) {
    const gap = clock.from.subtract(end);
    if (gap.sign > 0) track.append(new Gap({ duration: RationalTime.fromRational(gap, rate) }));
    // A whole millisecond survives any file format; the exact rest is the source range's start.
    const capturedAtMs = Math.floor(clock.fromMs);
    const start = clock.value.subtract(Rational.of(capturedAtMs, 1000));
    const duration = clock.to.subtract(clock.from);
    track.append(
      new Clip({
        name,
        mediaReference: new SampleReference({ name, samples, capture: { capturedAtMs, source: 'file' } }),
        sourceRange: new TimeRange(
          RationalTime.fromRational(start, rate),
          RationalTime.fromRational(duration, rate),
        ),
        effects: effectsFor(clock.speed),
      }),
    );
    end = clock.to;
  }
  return track;
}

function effectsFor(speed: Rational): Effect[] {
  if (speed.equals(1)) return [];
  return [speed.sign === 0 ? new FreezeFrame() : new LinearTimeWarp({ timeScalar: speed.toNumber() })];
}

/** One marker for each run of the video in which no other lap is shown. */
function lapMarkers(pieces: readonly Piece[], laps: readonly LapSpan[], rate: Rational): Marker[] {
  const runs: { lap: LapSpan; from: Rational; to: Rational }[] = [];
  for (const { clock } of pieces) {
    const first = partitionPoint(laps.length, (index) => (laps[index]?.toMs ?? 0) <= clock.fromMs);
    const end = partitionPoint(laps.length, (index) => (laps[index]?.fromMs ?? 0) <= clock.toMs);
    const near = laps.slice(first, end);
    for (const lap of clock.speed.sign < 0 ? near.reverse() : near) {
      const [from, to] = partShowing(clock, Rational.of(lap.fromMs, 1000), Rational.of(lap.toMs, 1000)) ?? [];
      if (!from || !to) continue;
      const last = runs.at(-1);
      if (last?.lap === lap) last.to = to;
      else runs.push({ lap, from, to });
    }
  }
  return runs.map(
    ({ lap, from, to }) => new Marker({ name: lap.name, kind: 'lap', markedRange: rangeOf(from, to, rate) }),
  );
}

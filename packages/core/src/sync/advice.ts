import type { Problem } from '../errors/index.js';
import { listNames } from '../errors/problem.js';
import type { Clip } from '../model/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { formatInstant } from '../samples/index.js';
import { distanceMs, type Stretch } from '../samples/stretches.js';
import { formatSeconds } from './durations.js';
import { groups } from './groups.js';
import { secondsCovered } from './measure.js';
import type { ClockWindow, Shot } from './shots.js';
import { formatOffset } from './zone.js';

type Timed = Shot & { readonly clock: ClockWindow };

/** Footage that is taken to share one clock, and some of which misses the recordings. */
interface Suspect {
  readonly shots: readonly Timed[];
  readonly missing: readonly Timed[];
  /** The name or pattern that selects it. */
  readonly clip: string;
  /** Whether any other camera file lies wholly within the recordings. */
  readonly othersFit: boolean;
}

const HALF_HOUR_MS = 1_800_000;
const LARGEST_ZONE_MS = 28 * HALF_HOUR_MS;
/** Two zones are at most 26 hours apart. Whole hours come first, as the likelier mistake, and small before large. */
const SHIFTS_MS = Array.from({ length: 52 }, (_, index) => index + 1)
  .sort((a, b) => (a % 2) - (b % 2) || a - b)
  .flatMap((halves) => [halves * HALF_HOUR_MS, -halves * HALF_HOUR_MS]);

const nameOf = (shot: Shot): string => mediaNameOf(shot.segment.clip);

/** A word as a POSIX shell needs it. */
const shellWord = (text: string): string =>
  /^[\w.,:+@%=/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** Warnings for footage that gets no data, each with what to type. No guess is ever applied. */
export function advise(
  shots: readonly Shot[],
  stretches: readonly Stretch[],
  offsets: Map<Clip, number>,
): Problem[] {
  const problems = undated(shots.filter((shot) => !shot.capture));
  if (stretches.length === 0) return problems;

  const files = new Map(
    groups(
      shots.filter((one): one is Timed => one.clock !== undefined),
      nameOf,
    ),
  );
  const misses = (shot: Timed): boolean => secondsCovered(shot.clock, stretches) === 0;
  const isUntouched = (group: readonly Timed[]): boolean =>
    !group.some(({ segment }) => offsets.has(segment.clip));
  const missing = [...files.values()].filter((file) => file.some(misses));
  const othersFit = missing.length < files.size;
  const problemOf = (group: readonly Timed[], clip: string): Problem =>
    missed({ shots: group, missing: group.filter(misses), clip, othersFit }, stretches, offsets);

  // When nothing fits, one wrong clock is likelier than several, provided that one shift mends it all.
  const all = missing.flat();
  const [shiftMs] = missing.length > 1 && !othersFit && isUntouched(all) ? bestShifts(all, stretches) : [];
  if (shiftMs !== undefined && all.every(({ clock }) => secondsCovered(clock, stretches, shiftMs) > 0)) {
    return [...problems, problemOf(all, '*')];
  }
  for (const [camera, names] of groups([...files.keys()], cameraOf)) {
    const own = names.map((name) => files.get(name) ?? []);
    const isOneClock =
      own.length > 1 && camera !== '' && own.every((file) => file.some(misses) && isUntouched(file));
    if (isOneClock && bestShifts(own.flat(), stretches).length > 0)
      problems.push(problemOf(own.flat(), `${camera}*`));
    else own.forEach((file, at) => file.some(misses) && problems.push(problemOf(file, names[at] ?? '')));
  }
  return problems;
}

/** Cameras number their files after a prefix, as in `GX010163` or `DJI_0004`. Empty for any other name. */
const cameraOf = (name: string): string => /^[A-Z]{2,4}_?(?=\d{4})/.exec(name)?.[0] ?? '';

function undated(shots: readonly Shot[]): Problem[] {
  const names = [...new Set(shots.map(nameOf))];
  if (names[0] === undefined) return [];
  const start = shellWord(`${names[0]},YYYY-MM-DDThh:mm:ss+hh:mm`);
  return [
    {
      code: 'NO_CAPTURE_TIME',
      message: `${listNames(names)} ${names.length > 1 ? 'have no capture time, so they get' : 'has no capture time, so it gets'} no data.`,
      remedy: `Say where the camera files are with --media-dir DIR, or when one was shot with --clip-start ${start}, or what time it is at a point of the video with --sync-point VIDEO_TIME=ISO_TIME.`,
    },
  ];
}

function missed(
  { shots: group, missing, clip, othersFit }: Suspect,
  stretches: readonly Stretch[],
  offsets: Map<Clip, number>,
): Problem {
  const distanceOf = ({ clock }: Timed): number => distanceMs(stretches, clock);
  const nearest = missing.reduce((a, b) => (Math.abs(distanceOf(b)) < Math.abs(distanceOf(a)) ? b : a));
  const { clock, segment } = nearest;
  const how = `${formatSeconds(Math.abs(distanceOf(nearest)) / 1000)} ${distanceOf(nearest) < 0 ? 'before' : 'after'}`;
  const nearestMs = (distanceOf(nearest) < 0 ? clock.toMs : clock.fromMs) - distanceOf(nearest);
  const inPause = clock.fromMs > (stretches[0]?.fromMs ?? 0) && clock.toMs < (stretches.at(-1)?.toMs ?? 0);
  const what = `${missing.length < group.length ? 'Part of ' : ''}${listNames(group.map(nameOf))}`;
  const message = `${what} gets no data: it was shot at ${formatInstant(clock.fromMs)}, ${inPause ? 'in a pause, ' : ''}${how} the nearest recorded moment (${formatInstant(nearestMs)}).`;

  // A file that mostly fits, and only pokes into a pause, says nothing against the camera's clock.
  const [shiftMs, ...others] = inPause && missing.length < group.length ? [] : bestShifts(group, stretches);
  if (shiftMs === undefined) {
    const remedy =
      "If the camera's clock is wrong, correct it with --sync-point, --clip-start or --clip-offset.";
    return { code: 'OUTSIDE_RECORDINGS', message, remedy };
  }
  const seconds = (ms: number): number => ms / 1000 + (offsets.get(segment.clip) ?? 0);
  const flags = [`--clip-offset ${shellWord(`${clip},${seconds(shiftMs)}`)}`];
  if (group.every(({ capture }) => capture?.floating) && Math.abs(shiftMs) <= LARGEST_ZONE_MS) {
    flags.unshift(`--camera-zone ${shellWord(`${clip === '*' ? '' : `${clip},`}${formatOffset(-shiftMs)}`)}`);
  }
  const rivals =
    others.length > 0
      ? ` (other offsets fit too: ${others.slice(0, 4).map(seconds).join(', ')}).`
      : ' and check the result.';
  const shift = `${formatSeconds(Math.abs(shiftMs) / 1000)} ${shiftMs < 0 ? 'earlier' : 'later'}`;
  const lead = othersFit ? "Other footage fits, but if this camera's clock is wrong, it" : 'It';
  return {
    code: 'OUTSIDE_RECORDINGS',
    message,
    remedy: `${lead} would fit ${shift}: try ${flags.join(' or ')}${rivals}`,
  };
}

/** The whole and half-hour shifts that cover the most of some footage, if more than is covered now. */
function bestShifts(shots: readonly Timed[], stretches: readonly Stretch[]): number[] {
  const covered = (shiftMs: number): number =>
    shots.reduce((sum, { clock }) => sum + secondsCovered(clock, stretches, shiftMs), 0);
  const scores = SHIFTS_MS.map(covered);
  const best = Math.max(...scores);
  // Within a tenth of the best counts as a tie, so that a short dropout does not decide between two hours.
  return best > covered(0)
    ? SHIFTS_MS.filter((_, index) => (scores[index] ?? 0) >= Math.max(best * 0.9, covered(0) + 1e-6))
    : [];
}

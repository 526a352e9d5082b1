import { quote, type Diagnostic, type Problem } from '../errors/index.js';
import { GeneratorReference, SampleReference, TextReference } from '../model/index.js';
import type { Capture, Clip, Timeline } from '../model/index.js';
import type { Picture, PictureSegment } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { Rational } from '../time/index.js';
import { captureInName } from './capture-in-name.js';
import { cameraFileOf, matchRules, namesOf } from './clip-rules.js';
import { formatSeconds } from './durations.js';
import { groups } from './groups.js';
import type { SyncOptions } from './options.js';
import { capturesFromPoints } from './sync-points.js';
import { zoneConverter } from './zone.js';

/**
 * Settles the capture instant of every clip of footage, in place: the user's word, else what the project or the
 * camera file said, else a time in its name; then the camera's zone and the clip's offset.
 * Gives the offset in seconds of each clip that has one.
 */
export function dateFootage(
  edit: Timeline,
  picture: Picture,
  options: SyncOptions,
  warn: (problem: Problem & Partial<Diagnostic>) => void,
): Map<Clip, number> {
  const { clipOffsets = [], clipStarts = [], cameraZones = [], syncPoints = [] } = options;
  const clips = edit.findClips().filter(isFootage);
  const shown = new Set(picture.segments.map(({ clip }) => clip));
  const zoneRules = cameraZones.map(({ clip = '*', zone }) => ({ clip, zone, convert: zoneConverter(zone) }));
  const zones = matchRules(zoneRules, clips, '--camera-zone');
  const offsets = matchRules(clipOffsets, clips, '--clip-offset');
  const starts = matchRules(clipStarts, clips, '--clip-start');
  const pinned = capturesFromPoints(syncPoints, picture, warn);
  // A start is the camera file's, so naming one clip of a file dates the others too.
  const startsByFile = new Map([...starts].map(([clip, rule]) => [cameraFileOf(clip), rule]));
  const unplaced = new Set<Clip>();
  const idleZones = new Set(zones.values());

  for (const clip of clips) {
    const file = cameraFileOf(clip);
    const start = starts.get(clip) ?? startsByFile.get(file);
    const given = start && { capturedAtMs: Number(start.at), source: 'user', detail: 'a clip start' };
    let capture: Capture | undefined =
      pinned.get(file) ?? given ?? clip.mediaReference.capture ?? fromName(clip);
    if (!capture) continue;
    if (pinned.has(file)) capture = withCorrection(capture, clip);

    const zone = zones.get(clip);
    if (capture.floating && zone) {
      idleZones.delete(zone);
      const { instantMs, certain } = zone.convert(capture.capturedAtMs);
      const detail = `${capture.detail ?? capture.source}, in ${zone.zone}`;
      capture = { ...capture, capturedAtMs: instantMs, floating: false, detail };
      if (!certain && shown.has(clip)) warn(ambiguous(clip, zone.zone));
    } else if (capture.floating && capture.source === 'name' && shown.has(clip) && !offsets.has(clip)) {
      warn(zoneless(clip));
    }
    const offsetMs = Rational.from(offsets.get(clip)?.seconds ?? 0).multiply(1000);
    if (offsetMs.sign !== 0 && (pinned.has(file) || given) && shown.has(clip)) warn(stacked(clip));
    if (offsetMs.sign !== 0)
      capture = { ...capture, capturedAtMs: offsetMs.add(capture.capturedAtMs).toNumber() };
    clip.mediaReference.capture = capture;
    if (!pinned.has(file) && !clip.mediaReference.availableRange && shown.has(clip)) unplaced.add(clip);
  }
  const late = picture.segments.filter(({ clip, mediaStart }) => unplaced.has(clip) && mediaStart.value > 0);
  for (const [, [first]] of groups(late, ({ clip }) => cameraFileOf(clip)))
    if (first) warn(unknownStart(first));
  for (const { zone } of idleZones) warn(idle(zone));
  return new Map([...offsets].map(([clip, { seconds }]) => [clip, seconds]));
}

/** Says how far a sync point moved a file, since the camera's other files are likely off by as much. */
function withCorrection(pinned: Capture, clip: Clip): Capture {
  const own = clip.mediaReference.capture ?? fromName(clip);
  if (!own || pinned.rate !== undefined) return pinned;
  const seconds = Math.round(pinned.capturedAtMs - own.capturedAtMs) / 1000;
  return { ...pinned, detail: `${pinned.detail ?? pinned.source}, as an offset of ${seconds} s would give` };
}

function isFootage({ mediaReference: media }: Clip): boolean {
  return !(
    media instanceof GeneratorReference ||
    media instanceof TextReference ||
    media instanceof SampleReference
  );
}

/** The file's name is the camera's own, so it goes before the names that an editor may have given. */
function fromName(clip: Clip): Capture | undefined {
  return namesOf(clip).reduceRight<Capture | undefined>(
    (found, name) => found ?? captureInName(name),
    undefined,
  );
}

const zoneless = (clip: Clip): Problem => ({
  code: 'ZONE_UNKNOWN',
  message: `${quote(mediaNameOf(clip))} is dated by its name, which gives no zone, so UTC was assumed.`,
  remedy:
    'Cameras name files in local time: say which with --camera-zone, as in --camera-zone Europe/Zurich.',
});

const ambiguous = (clip: Clip, zone: string): Problem => ({
  code: 'ZONE_AMBIGUOUS',
  message: `${quote(mediaNameOf(clip))} was shot while the clocks of ${zone} changed, so its time may be an hour off.`,
  remedy: 'Give the zone as an offset, such as +02:00.',
});

const stacked = (clip: Clip): Diagnostic => ({
  severity: 'note',
  code: 'OFFSET_ADDED',
  message: `The offset for ${quote(mediaNameOf(clip))} is added to the time that you gave for it.`,
  remedy: 'To use that time as it is, give this footage an offset of 0.',
});

/** Source times of an hour or more are more likely timecodes than offsets into a file. */
const TIMECODE_SECONDS = 3600;

const unknownStart = ({ clip, mediaStart }: PictureSegment): Diagnostic => ({
  severity: mediaStart.toSeconds() >= TIMECODE_SECONDS ? 'warning' : 'note',
  code: 'START_TIMECODE_UNKNOWN',
  message: `The start timecode of ${quote(mediaNameOf(clip))} is not known, so a clip was taken to begin ${formatSeconds(mediaStart.toSeconds())} into it.`,
  remedy: 'Say where the camera file is with --media-dir, or date the clip with --sync-point.',
});

const idle = (zone: string): Problem => ({
  code: 'ZONE_UNUSED',
  message: `The camera zone ${zone} changed nothing: the footage that it names has no capture time, or one with a zone of its own.`,
  remedy: 'To move such footage, use --clip-offset.',
});

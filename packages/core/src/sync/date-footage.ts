import { quote, type Problem } from '../errors/index.js';
import { GeneratorReference, SampleReference, TextReference } from '../model/index.js';
import type { Capture, Clip, Timeline } from '../model/index.js';
import type { Picture } from '../picture/index.js';
import { mediaNameOf } from '../picture/media-name.js';
import { Rational } from '../time/index.js';
import { captureInName } from './capture-in-name.js';
import { cameraFileOf, matchRules, namesOf } from './clip-rules.js';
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
  warn: (problem: Problem) => void,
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
  const idleZones = new Set(zones.values());

  for (const clip of clips) {
    const file = cameraFileOf(clip);
    const start = starts.get(clip) ?? startsByFile.get(file);
    const given = start && { capturedAtMs: Number(start.at), source: 'user', detail: 'a clip start' };
    let capture: Capture | undefined =
      pinned.get(file) ?? given ?? clip.mediaReference.capture ?? fromName(clip);
    if (!capture) continue;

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
    if (offsetMs.sign !== 0)
      capture = { ...capture, capturedAtMs: offsetMs.add(capture.capturedAtMs).toNumber() };
    clip.mediaReference.capture = capture;
  }
  for (const { zone } of idleZones) warn(idle(zone));
  return new Map([...offsets].map(([clip, { seconds }]) => [clip, seconds]));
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

const idle = (zone: string): Problem => ({
  code: 'ZONE_UNUSED',
  message: `The camera zone ${zone} changed nothing: the footage that it names has no capture time, or one with a zone of its own.`,
  remedy: 'To move such footage, use --clip-offset.',
});

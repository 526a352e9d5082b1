import {
  Clip,
  ExternalReference,
  FreezeFrame,
  Gap,
  LinearTimeWarp,
  Picture,
  RationalTime,
  Stack,
  TimeMap,
  TimeRange,
  Timeline,
  Track,
  Transition,
} from '@cueline/core';
import fc from 'fast-check';

/** Edits on the frame grid of `rate`, with layers, gaps, nesting, retiming, transitions, overlays and disabled items. */
export function edits(rate) {
  const frames = (count) => new RationalTime(count, rate);
  const count = (min, max) => fc.integer({ min, max });
  const rarely = count(0, 7).map((number) => number === 7);
  const ramp = () =>
    new TimeMap({
      points: [
        [0, 0],
        [3, 6],
        [5, 6],
        [9, 2],
      ].map(([t, v]) => ({ time: frames(t), value: frames(v) })),
    });
  const speeds = (...all) => all.map((timeScalar) => () => new LinearTimeWarp({ timeScalar }));
  const item = (starts, effects) => ({
    start: starts,
    length: count(1, 30),
    effect: fc.option(fc.constantFrom(...effects), { freq: 2 }),
    disabled: rarely,
    overlay: rarely,
    transition: fc.option(fc.tuple(count(0, 6), count(0, 6)), { freq: 2 }),
  });
  const clip = fc.record({
    ...item(count(200, 900), [...speeds(2, 0.5, 1.37, -1, -3), () => new FreezeFrame(), ramp]),
    media: fc.constantFrom('A', 'B', 'C'),
  });
  const gap = fc.record({ gap: count(1, 20) });
  const tracksOf = (child) =>
    fc.array(fc.array(child, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 });
  const nested = fc.record({
    ...item(count(0, 20), speeds(2, 0.5)),
    tracks: tracksOf(fc.oneof(clip, clip, gap)),
  });

  const build = ({ gap, start, length, effect, disabled, overlay, media, tracks }) => {
    if (gap) return new Gap({ duration: frames(gap) });
    const sourceRange = new TimeRange(frames(start), frames(length));
    const common = { sourceRange, effects: effect ? [effect()] : [], enabled: !disabled, overlay };
    if (tracks) return new Stack({ ...common, children: tracks.map(track) });
    const mediaReference = new ExternalReference({ name: media, targetUrl: `file:///${media}.mov` });
    return new Clip({ ...common, name: `Take ${start}`, mediaReference });
  };
  const blend = ([before, after]) => new Transition({ inOffset: frames(before), outOffset: frames(after) });
  const track = (specs) =>
    new Track({
      children: specs.flatMap((spec, at) => [
        ...(at > 0 && spec.transition ? [blend(spec.transition)] : []),
        build(spec),
      ]),
    });
  return tracksOf(fc.oneof(clip, clip, gap, nested)).map(
    (tracks) => new Timeline({ tracks: tracks.map(track), globalStartTime: frames(0) }),
  );
}

/** What a timeline shows at the start of each frame: the media's name and its frame, or nothing. */
export function framesShown(timeline, rate) {
  const picture = new Picture(timeline);
  return Array.from({ length: Math.round(timeline.duration().valueRescaledTo(rate)) }, (_, frame) => {
    const shown = picture.at(new RationalTime(frame, rate));
    return (
      shown && [
        shown.segment.clip.mediaReference.name || shown.segment.clip.name,
        shown.mediaTime.valueRescaledTo(rate),
      ]
    );
  });
}

/** The clips of each track as the corpus lists them: name, start in the track, length and source start, in seconds. */
export const clipTable = (timeline) =>
  timeline.tracks.children.map((track) => ({
    kind: track.kind,
    clips: track.findClips({ shallowSearch: true }).map((clip) => {
      const times = [clip.rangeInParent().startTime, clip.duration(), clip.trimmedRange().startTime];
      return [clip.name, ...times.map((time) => Number(time.toSeconds().toFixed(6)))];
    }),
  }));

/** The picture as rows of name, start and end in the video, media time at the start, and speed. */
export const pictureTable = (timeline) =>
  new Picture(timeline).segments.map(({ clip, videoRange, mediaStart, speed }) => [
    clip.name,
    ...[videoRange.startTime, videoRange.endTimeExclusive(), mediaStart].map((time) =>
      Number(time.toSeconds().toFixed(6)),
    ),
    Number(speed.toNumber().toFixed(6)),
  ]);

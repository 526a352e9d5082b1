/** What an element may have, by Apple's DTDs for 1.9 to 1.14. */
export interface Rule {
  readonly attributes: readonly string[];
  /** The place of each child in the order. Children of one rank may be mixed. */
  readonly ranks: ReadonlyMap<string, number>;
}

/** Both are lists of words. Children joined by `|` share a rank. */
const rule = (attributes: string, children = ''): Rule => ({
  attributes: attributes.split(' '),
  ranks: new Map(
    children.split(' ').flatMap((group, rank) => group.split('|').map((name) => [name, rank] as const)),
  ),
});

const PLACED = 'lane offset name start duration enabled';
const SPLIT = `${PLACED} audioStart audioDuration modDate`;
const TIMING = 'conform-rate timeMap';
const PICTURE = [
  'object-tracker adjust-crop adjust-corners adjust-conform adjust-transform adjust-blend adjust-stabilization',
  'adjust-rollingShutter adjust-360-transform adjust-reorient adjust-orientation adjust-cinematic',
  'adjust-colorConform adjust-stereo-3D',
].join(' ');
const SOUND = 'adjust-volume adjust-panner';
const CLIPS = 'audio|video|clip|title|mc-clip|ref-clip|sync-clip|asset-clip|audition|live-drawing';
const MARKERS = 'marker|chapter-marker|rating|keyword|analysis-marker|hidden-clip-marker';
const ANCHORED = `${CLIPS}|caption|spine ${MARKERS}`;
const FILTERS = 'filter-video|filter-video-mask';
const HEAD = `note ${TIMING} ${PICTURE} ${SOUND}`;
const TAIL = `${FILTERS} filter-audio metadata`;
const ASSET = [
  'id name uid start duration hasVideo format hasAudio videoSources audioSources audioChannels audioRate',
  'customLUTOverride colorSpaceOverride projectionOverride stereoscopicOverride auxVideoFlags heroEyeOverride',
].join(' ');

/** The elements that the writer makes itself. What is inside the others goes back as it came. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    'asset-clip': rule(
      `ref ${SPLIT} srcEnable format tcStart tcFormat audioRole videoRole`,
      `${HEAD} ${ANCHORED} audio-channel-source ${TAIL}`,
    ),
    'ref-clip': rule(
      `ref ${SPLIT} srcEnable useAudioSubroles`,
      `${HEAD} ${ANCHORED} audio-role-source ${TAIL}`,
    ),
    'mc-clip': rule(
      `ref ${SPLIT} srcEnable`,
      `note ${TIMING} ${SOUND} mc-source ${ANCHORED} filter-audio metadata`,
    ),
    clip: rule(`${SPLIT} format tcStart tcFormat`, `${HEAD} gap|${ANCHORED} audio-channel-source ${TAIL}`),
    'sync-clip': rule(`${SPLIT} format tcStart tcFormat`, `${HEAD} gap|${ANCHORED} sync-source ${TAIL}`),
    video: rule(
      `ref ${PLACED} srcID role`,
      `param note ${TIMING} ${PICTURE} ${ANCHORED} ${FILTERS} reserved`,
    ),
    audio: rule(
      `ref ${PLACED} srcID role srcCh outCh`,
      `note ${TIMING} adjust-volume ${ANCHORED} filter-audio`,
    ),
    title: rule(
      `ref ${PLACED} role`,
      `param text text-style-def note ${PICTURE} ${ANCHORED} ${FILTERS} metadata`,
    ),
    'live-drawing': rule(
      `${PLACED} role dataLocator animationType`,
      `param note ${PICTURE} ${ANCHORED} ${FILTERS}`,
    ),
    caption: rule(`${PLACED} role`, 'text text-style-def note'),
    gap: rule('offset name start duration enabled', `note ${ANCHORED} metadata`),
    transition: rule('offset name duration', `filter-video filter-audio ${MARKERS} metadata reserved`),
    sequence: rule(
      'format duration tcStart tcFormat audioLayout audioRate renderFormat keywords',
      'note spine metadata',
    ),
    multicam: rule('format duration tcStart tcFormat renderFormat', 'mc-angle metadata'),
    asset: rule(ASSET, 'media-rep metadata'),
    format: rule(
      'id name frameDuration fieldOrder width height paspH paspV colorSpace projection stereoscopic heroEye',
    ),
    effect: rule('id name uid src'),
    'filter-video': rule('ref name nameOverride enabled', 'data param'),
    'filter-audio': rule('ref name nameOverride enabled presetID', 'data param'),
  }),
);

/** The minor version that brought an element, an `@attribute`, or one element's attribute or value. */
const SINCE: ReadonlyMap<string, number> = new Map(
  Object.entries({
    10: 'locator object-tracker adjust-cinematic @auxVideoFlags @tracking adjust-stabilization@enabled adjust-rollingShutter@enabled',
    11: 'adjust-colorConform adjust-voiceIsolation live-drawing @auxValue',
    12: '@nameOverride @frameSampling=optical-flow-frc',
    13: 'adjust-stereo-3D hidden-clip-marker @heroEye @heroEyeOverride',
  }).flatMap(([minor, names]) => names.split(' ').map((name) => [name, Number(minor)] as const)),
);

const SOURCE_RATES = ['23.98', '24', '25', '29.97', '30', '47.95', '48', '50', '59.94', '60'];
const HIGH_SOURCE_RATES = ['90', '100', '119.88', '120'];

/** The values that `srcFrameRate` may have in version 1.`minor`. */
export const sourceRatesOf = (minor: number): readonly string[] =>
  minor >= 13 ? [...SOURCE_RATES, ...HIGH_SOURCE_RATES] : SOURCE_RATES;

/** Whether version 1.`minor` allows a child in a parent. */
export const allowsChild = (parent: string, child: string, minor: number): boolean =>
  (RULES.get(parent)?.ranks.has(child) ?? true) && (SINCE.get(child) ?? 0) <= minor;

/** Whether version 1.`minor` allows an attribute on an element. */
export function allowsAttribute(element: string, name: string, value: string, minor: number): boolean {
  if (name === 'srcFrameRate') return sourceRatesOf(minor).includes(value);
  const since =
    SINCE.get(`@${name}`) ?? SINCE.get(`${element}@${name}`) ?? SINCE.get(`@${name}=${value}`) ?? 0;
  return since <= minor && (RULES.get(element)?.attributes.includes(name) ?? true);
}

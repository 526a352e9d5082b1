export {
  placeSubtitles,
  subtitleTimeline,
  type PlacedSubtitle,
  type Subtitle,
  type TextRun,
} from './subtitles.js';

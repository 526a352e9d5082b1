import { parseCue } from '../track/cue.js';

/** A track's cues. A disabled track has none. */
export const cuesOf = (track: TextTrack | undefined): TextTrackCue[] => Array.from(track?.cues ?? []);

const isSubtitles = (track: TextTrack) => track.kind === 'subtitles' || track.kind === 'captions';

const holdsData = ({ cues }: TextTrack) => [0, 1, 2].some((index) => cues?.[index] && parseCue(cues[index]));

/** Finds a video's data and chapters tracks, and sets their modes so that they load but are not drawn. */
export class TrackFinder {
  readonly #video: HTMLVideoElement;
  readonly #tried = new WeakSet<TextTrack>();

  constructor(video: HTMLVideoElement) {
    this.#video = video;
  }

  /** The tracks as they are now. `data-cueline-track` on the video picks the data track by its label. */
  find(): { data: TextTrack | undefined; chapters: TextTrack | undefined } {
    const tracks = Array.from(this.#video.textTracks);
    const label = this.#video.dataset.cuelineTrack;
    const candidates = tracks.filter((track) => label === undefined || track.label === label);
    const chapters = tracks.find((track) => track.kind === 'chapters');
    for (const track of tracks) {
      const isWanted = track === chapters || (track.kind === 'metadata' && candidates.includes(track));
      if (isWanted && track.mode === 'disabled') track.mode = 'hidden';
    }

    const data = candidates.find(holdsData);
    if (data?.mode === 'showing') data.mode = 'hidden';
    if (!data) this.#trySubtitles(candidates.filter(isSubtitles), label !== undefined);
    return { data, chapters };
  }

  /** HLS carries data as subtitles, which load only once enabled. Trying once leaves the viewer in charge. */
  #trySubtitles([track, ...others]: readonly TextTrack[], isNamed: boolean): void {
    const isStream = /^blob:|\.m3u8\b/.test(this.#video.currentSrc);
    if (!track || this.#tried.has(track) || !(isNamed || (isStream && others.length === 0))) return;
    this.#tried.add(track);
    if (track.mode === 'disabled') track.mode = 'hidden';
  }
}

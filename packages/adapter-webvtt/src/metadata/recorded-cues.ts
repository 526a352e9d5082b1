import type { CueGrid, FilledCue } from './cue-grid.js';
import type { EntryFormat } from './entry-format.js';
import { Playhead } from './playhead.js';

/**
 * The cues of a moving segment during which samples are shown. It goes from sample to sample, so an empty
 * stretch costs nothing. Without a format the entries are left empty, which is enough for counting.
 */
export function* recordedCues(grid: CueGrid, format?: EntryFormat): Generator<FilledCue> {
  const playhead = new Playhead(grid.segment);
  const endMs = playhead.positionAt(grid.lengthMs);
  const last = grid.count - 1;
  while (playhead.nextMs < endMs) {
    const index = Math.min(last, grid.ticks.indexAt(playhead.nextOffsetMs()));
    const cueEndMs = index === last ? endMs : playhead.positionAt(grid.ticks.at(index + 1));
    yield { index, entries: playhead.advance(cueEndMs, format) };
  }
}

import { CuelineBookmarks } from './elements/bookmarks-element.js';
import { CuelineChapters } from './elements/chapters-element.js';
import { CuelineMetrics } from './elements/metrics-element.js';
import { CuelinePlayer } from './elements/player-element.js';
import { CuelineProfile } from './elements/profile-element.js';
import { CuelineRoute } from './elements/route-element.js';

export type { MetricValue, Position } from './track/cue.js';
export { CuelineBookmarks, CuelineChapters, CuelineMetrics, CuelinePlayer, CuelineProfile, CuelineRoute };

declare global {
  interface HTMLElementTagNameMap {
    'cueline-metrics': CuelineMetrics;
    'cueline-route': CuelineRoute;
    'cueline-profile': CuelineProfile;
    'cueline-chapters': CuelineChapters;
    'cueline-bookmarks': CuelineBookmarks;
    'cueline-player': CuelinePlayer;
  }
}

// The player comes last, because it creates the others.
const ELEMENTS = {
  'cueline-metrics': CuelineMetrics,
  'cueline-route': CuelineRoute,
  'cueline-profile': CuelineProfile,
  'cueline-chapters': CuelineChapters,
  'cueline-bookmarks': CuelineBookmarks,
  'cueline-player': CuelinePlayer,
};

// A server has no registry, and a page may load the player twice.
if (typeof customElements !== 'undefined') {
  for (const [name, element] of Object.entries(ELEMENTS)) {
    if (!customElements.get(name)) customElements.define(name, element);
  }
}

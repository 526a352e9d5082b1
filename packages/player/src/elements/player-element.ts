import { html } from '../drawing/dom.js';
import { BaseElement } from './base-element.js';

const STYLE = `
:host { container-type: inline-size; color: var(--cueline-text, #f2f0ec);
  font-family: var(--cueline-font, system-ui, sans-serif) }
.frame { display: grid; gap: 0 12px; padding: 12px 12px 0; background: var(--cueline-background, #101216);
  border-radius: calc(var(--radius) * 1.5) }
.column { display: flex; flex-direction: column; min-width: 0 }
cueline-bookmarks { display: grid; flex: 1; grid-template-columns: 100% }
::slotted(*), .column > ::part(panel) { margin-bottom: 12px }
::slotted(video) { display: block; width: 100%; max-height: 78vh; border-radius: var(--radius); background: #000 }
@container (min-width: 860px) { .frame { grid-template-columns: minmax(0, 1fr) clamp(260px, 26%, 340px) } }
`;

const PARTS = 'panel,metric,label,value,unit,route,travelled,position,area,line,playhead,chapter,bookmark';
const SETTINGS = ['units', 'sport', 'metrics', 'metric', 'keys', 'storage-key'];

/** `<cueline-player>`: all the panels, laid out around the `<video>` inside it or the one named by `for`. */
export class CuelinePlayer extends BaseElement {
  /** Read by the browser. */
  static readonly observedAttributes = ['for', ...SETTINGS];

  readonly #main = [
    html('cueline-metrics', { exportparts: PARTS }),
    html('cueline-profile', { exportparts: PARTS }),
  ];
  readonly #side = [
    html('cueline-route', { exportparts: PARTS }),
    html('cueline-chapters', { exportparts: PARTS }),
    html('cueline-bookmarks', { exportparts: PARTS }),
  ];
  readonly #passed = new Map<string, string | null>();

  constructor() {
    super(STYLE);
    const main = html(
      'div',
      { class: 'column' },
      html('slot'),
      ...this.#main,
      html('slot', { name: 'below' }),
    );
    const side = html('div', { class: 'column' }, ...this.#side, html('slot', { name: 'side' }));
    this.root.append(html('div', { class: 'frame', part: 'frame' }, main, side));
  }

  protected refresh(): void {
    // Only changes are passed on, or the viewer's choice of profile would be undone.
    const changed = SETTINGS.filter((name) => this.getAttribute(name) !== this.#passed.get(name));
    for (const name of changed) this.#passed.set(name, this.getAttribute(name));
    for (const panel of [...this.#main, ...this.#side]) {
      for (const name of changed) {
        const value = this.getAttribute(name);
        if (value === null) panel.removeAttribute(name);
        else panel.setAttribute(name, value);
      }
      panel.video = this.video;
    }
  }
}

import { BASE_STYLE } from './styles.js';

// A server has no HTMLElement. Classes must still load there, though none is ever constructed.
const Base = (typeof HTMLElement === 'undefined' ? Object : HTMLElement) as typeof HTMLElement;

/** An element with a styled shadow root, which finds its video however late that appears. */
export abstract class BaseElement extends Base {
  protected readonly root = this.attachShadow({ mode: 'open' });
  readonly #observer = new MutationObserver(() => this.refresh());
  #video: HTMLVideoElement | null = null;

  constructor(style: string) {
    super();
    // Unlike <style>, a constructed sheet is allowed by a strict Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(BASE_STYLE + style);
    this.root.adoptedStyleSheets = [sheet];
  }

  /** The video: the one assigned, else the one named by `for`, else the nearest in the document. */
  get video(): HTMLVideoElement | null {
    if (this.#video) return this.#video;
    const root = this.getRootNode();
    const id = this.getAttribute('for');
    if (id !== null) {
      const named = root instanceof Document || root instanceof ShadowRoot ? root.getElementById(id) : null;
      return named instanceof HTMLVideoElement ? named : null;
    }
    let video = this.querySelector('video');
    for (let scope = this.parentNode; scope && !video; scope = scope.parentNode) {
      video = scope.querySelector('video');
    }
    return video;
  }

  set video(video: HTMLVideoElement | null) {
    this.#video = video;
    this.refresh();
  }

  /** Called by the browser. */
  connectedCallback(): void {
    // A property set before the element was defined hides the accessor.
    if (Object.hasOwn(this, 'video')) {
      this.#video = this.video;
      Reflect.deleteProperty(this, 'video');
    }
    this.#observer.observe(this.getRootNode(), { childList: true, subtree: true });
    this.refresh();
  }

  /** Called by the browser. */
  disconnectedCallback(): void {
    this.#observer.disconnect();
    this.refresh();
  }

  /** Called by the browser. */
  attributeChangedCallback(): void {
    this.refresh();
  }

  /** Catches up with a change of attributes, of the video, or of the document around the element. */
  protected abstract refresh(): void;
}

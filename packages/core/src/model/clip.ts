import { brand } from '../brand.js';
import { quote } from '../errors/index.js';
import type { TimeRange } from '../time/index.js';
import type { Box2d } from './image-bounds.js';
import { Item, type ItemOptions } from './item.js';
import type { MediaReference } from './media-reference.js';
import { MissingReference } from './references.js';

/** What a `Clip` is made from. */
export interface ClipOptions extends ItemOptions {
  /** The active reference; a `MissingReference` by default. */
  mediaReference?: MediaReference | undefined;
  /** Several versions of the media, such as an original and a proxy, by key. */
  mediaReferences?: Readonly<Record<string, MediaReference>> | undefined;
  activeMediaReferenceKey?: string | undefined;
}

/** A piece of media in an edit. */
export class Clip extends Item {
  static {
    brand(this, 'Clip');
  }

  /** The key of a clip's only reference. */
  static readonly DEFAULT_MEDIA_KEY = 'DEFAULT_MEDIA';

  private _mediaReferences: Readonly<Record<string, MediaReference>>;
  private _activeMediaReferenceKey: string;

  constructor(options: ClipOptions = {}) {
    super(options);
    const {
      mediaReference,
      mediaReferences,
      activeMediaReferenceKey: key = Clip.DEFAULT_MEDIA_KEY,
    } = options;
    this._activeMediaReferenceKey = key;
    const active =
      mediaReference ?? (mediaReferences ? this.referenceAt(mediaReferences, key) : new MissingReference());
    const isUsual = !mediaReferences && key === Clip.DEFAULT_MEDIA_KEY;
    // A computed key is several times slower, and readers make clips by the ten thousand.
    this._mediaReferences = isUsual ? { DEFAULT_MEDIA: active } : { ...mediaReferences, [key]: active };
  }

  /** The active reference. Setting it leaves the others as they are. */
  get mediaReference(): MediaReference {
    return this.referenceAt(this._mediaReferences, this._activeMediaReferenceKey);
  }

  set mediaReference(reference: MediaReference) {
    this._mediaReferences = { ...this._mediaReferences, [this._activeMediaReferenceKey]: reference };
    this.durationChanged();
  }

  /** Every reference by its key. Change them with `setMediaReferences()`. */
  get mediaReferences(): Readonly<Record<string, MediaReference>> {
    return this._mediaReferences;
  }

  /** Which of `mediaReferences` is in use. */
  get activeMediaReferenceKey(): string {
    return this._activeMediaReferenceKey;
  }

  set activeMediaReferenceKey(key: string) {
    this.setMediaReferences(this._mediaReferences, key);
  }

  /** Replaces all references. The active key must be among them. */
  setMediaReferences(references: Readonly<Record<string, MediaReference>>, activeKey: string): void {
    this.referenceAt(references, activeKey);
    this._mediaReferences = { ...references };
    this._activeMediaReferenceKey = activeKey;
    this.durationChanged();
  }

  /** The available range of the active reference, which must have one. */
  override availableRange(): TimeRange {
    const reference = this.mediaReference;
    reference.addDependent(this);
    return reference.availableRange ?? super.availableRange();
  }

  override availableImageBounds(): Box2d | undefined {
    return this.mediaReference.availableImageBounds;
  }

  private referenceAt(references: Readonly<Record<string, MediaReference>>, key: string): MediaReference {
    const reference = Object.hasOwn(references, key) ? references[key] : undefined;
    if (reference) return reference;
    throw this.error(
      'MEDIA_REFERENCES_DO_NOT_CONTAIN_ACTIVE_KEY',
      `The clip has no media reference under its active key, ${quote(key)}.`,
    );
  }
}

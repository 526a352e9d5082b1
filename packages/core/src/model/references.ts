import { brand } from '../brand.js';
import type { SampleIndex } from '../samples/sample-index.js';
import { MediaReference, type MediaReferenceOptions } from './media-reference.js';
import type { Metadata } from './metadata.js';

/** Stands in for media whose place is unknown. */
export class MissingReference extends MediaReference {
  static {
    brand(this, 'MissingReference');
  }

  override get isMissingReference(): boolean {
    return true;
  }
}

/** What an `ExternalReference` is made from. */
export interface ExternalReferenceOptions extends MediaReferenceOptions {
  targetUrl?: string | undefined;
}

/** Media in a file. */
export class ExternalReference extends MediaReference {
  static {
    brand(this, 'ExternalReference');
  }

  /** A URL, which may be relative to the timeline's file. */
  targetUrl: string;

  constructor(options: ExternalReferenceOptions = {}) {
    super(options);
    this.targetUrl = options.targetUrl ?? '';
  }
}

/** What a `GeneratorReference` is made from. */
export interface GeneratorReferenceOptions extends MediaReferenceOptions {
  generatorKind?: string | undefined;
  parameters?: Metadata | undefined;
}

/** Media that a program draws, such as a title or colour bars. */
export class GeneratorReference extends MediaReference {
  static {
    brand(this, 'GeneratorReference');
  }

  /** Such as `SMPTEBars`. */
  generatorKind: string;
  /** The generator's settings. */
  parameters: Metadata;

  constructor(options: GeneratorReferenceOptions = {}) {
    super(options);
    this.generatorKind = options.generatorKind ?? '';
    this.parameters = options.parameters ?? {};
  }
}

/** What a `TextReference` is made from. */
export interface TextReferenceOptions extends MediaReferenceOptions {
  text?: string | undefined;
  language?: string | undefined;
}

/** The media of a clip on a Text track, such as one subtitle. */
export class TextReference extends MediaReference {
  static {
    brand(this, 'TextReference');
  }

  /** Plain text, without markup or escapes. */
  text: string;
  /** A BCP 47 tag, such as `en-GB`. */
  language: string | undefined;

  constructor(options: TextReferenceOptions = {}) {
    super(options);
    this.text = options.text ?? '';
    this.language = options.language;
  }
}

/** What a `SampleReference` is made from. */
export interface SampleReferenceOptions extends MediaReferenceOptions {
  samples: SampleIndex;
}

/** The media of a clip on a Data track: a recording. */
export class SampleReference extends MediaReference {
  static {
    brand(this, 'SampleReference');
  }

  /** Immutable, so clones share it. */
  samples: SampleIndex;

  constructor(options: SampleReferenceOptions) {
    super(options);
    this.samples = options.samples;
  }
}

import { brand } from '../brand.js';
import { TimeRange } from '../time/index.js';
import {
  SerializableObjectWithMetadata,
  type SerializableObjectWithMetadataOptions,
} from './serializable-object-with-metadata.js';

/** The colour names that OpenTimelineIO defines for markers. */
export const MarkerColor = Object.freeze({
  PINK: 'PINK',
  RED: 'RED',
  ORANGE: 'ORANGE',
  YELLOW: 'YELLOW',
  GREEN: 'GREEN',
  CYAN: 'CYAN',
  BLUE: 'BLUE',
  PURPLE: 'PURPLE',
  MAGENTA: 'MAGENTA',
  BLACK: 'BLACK',
  WHITE: 'WHITE',
});

/** What a marker is for. */
export type MarkerKind = 'marker' | 'chapter' | 'todo' | 'lap' | 'keyword';

/** What a `Marker` is made from. */
export interface MarkerOptions extends SerializableObjectWithMetadataOptions {
  markedRange?: TimeRange | undefined;
  color?: string | undefined;
  comment?: string | undefined;
  kind?: MarkerKind | undefined;
  completed?: boolean | undefined;
}

/** A labelled instant or stretch of an item. */
export class Marker extends SerializableObjectWithMetadata {
  static {
    brand(this, 'Marker');
  }

  /** In the item's own time without its time effects, as `transformedTime()` has it. */
  markedRange: TimeRange;
  /** Usually one of `MarkerColor`; `RED` by default. */
  color: string;
  /** A longer note. */
  comment: string;
  /** `marker` by default. */
  kind: MarkerKind;
  /** Whether a to-do is done. */
  completed: boolean;

  constructor(options: MarkerOptions = {}) {
    super(options);
    this.markedRange = options.markedRange ?? new TimeRange();
    this.color = options.color ?? MarkerColor.RED;
    this.comment = options.comment ?? '';
    this.kind = options.kind ?? 'marker';
    this.completed = options.completed ?? false;
  }
}

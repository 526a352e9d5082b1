import { SerializableObject, type SchemaDefinition, type TimeRange } from '@cueline/core';

// Fields are named as in the file, and only declared, so that one that a file lacks is not written back into it.

/** The fields of a command, to make one from. */
export type PaintFields<Command> = Partial<Omit<Command, keyof SerializableObject>>;

/** Red, green, blue and opacity, each from 0 to 1. */
export type Rgba = readonly number[];

/** `[x, y]` in picture heights from the centre, with y upward. */
export type Position = readonly number[];

/** One step of a drawing. `Command` is the subclass, whose fields the constructor takes. */
export abstract class PaintCommand<Command = unknown> extends SerializableObject {
  /** Shared by the commands of one stroke. */
  declare uuid?: string | null;
  /** ISO 8601, often without a zone. */
  declare timestamp?: string | null;
  /** Who drew it. */
  declare friendly_name?: string | null;

  constructor(fields?: PaintFields<Command>) {
    super();
    Object.assign(this, fields);
  }
}

/** Opens a stroke. */
export class PaintStart extends PaintCommand<PaintStart> {
  declare rgba?: Rgba | null;
  /** `color`, or `erase` to rub out what was drawn before. */
  declare type?: string | null;
  /** `circle`, or `gauss` for a soft edge. */
  declare brush?: string | null;
  declare visible?: boolean | null;
  declare layer_range?: TimeRange | null;
}

/** Points of a stroke, as a list per coordinate. `size` is the stroke's width, in picture heights. */
export class PaintVertices extends SerializableObject {
  declare x?: readonly number[];
  declare y?: readonly number[];
  declare size?: readonly number[];

  constructor(fields?: PaintFields<PaintVertices>) {
    super();
    Object.assign(this, fields);
  }
}

/** One point of a stroke, as early files list them. */
export class PaintVertex extends SerializableObject {
  declare x?: number;
  declare y?: number;
  declare size?: number;

  constructor(fields?: PaintFields<PaintVertex>) {
    super();
    Object.assign(this, fields);
  }
}

/** Adds points to the stroke of the same `uuid`. */
export class PaintPoint extends PaintCommand<PaintPoint> {
  declare points?: PaintVertices | null;
  /** What early files have in place of `points`. */
  declare point?: PaintVertex | readonly PaintVertex[] | null;
}

/** Closes a stroke, perhaps with its last points. */
export class PaintEnd extends PaintCommand<PaintEnd> {
  declare points?: PaintVertices | null;
  /** What early files have in place of `points`. */
  declare point?: PaintVertex | readonly PaintVertex[] | null;
}

/** Text written on the picture. */
export class TextAnnotation extends PaintCommand<TextAnnotation> {
  declare text?: string | null;
  /** Where the first line's baseline starts. */
  declare position?: Position | null;
  declare rgba?: Rgba | null;
  declare font?: string | null;
  /** 50 is usual. Early files give it in OpenRV's unit, which is 5000 times as large. */
  declare font_size?: number | null;
  declare scale?: number | null;
  /** In degrees, anticlockwise. */
  declare rotation?: number | null;
  declare spacing?: number | null;
}

/** A shape between two corners. */
export abstract class BoxAnnotation extends PaintCommand<BoxAnnotation> {
  declare min?: Position | null;
  declare max?: Position | null;
  /** Of the outline. */
  declare rgba?: Rgba | null;
  /** Of the inside. */
  declare inner_rgba?: Rgba | null;
  /** The outline's width, in picture heights. */
  declare size?: number | null;
}

/** A rectangle. */
export class RectangleAnnotation extends BoxAnnotation {}

/** An ellipse. */
export class EllipseAnnotation extends BoxAnnotation {}

/** An arrow with its head at `end`. */
export class ArrowAnnotation extends PaintCommand<ArrowAnnotation> {
  declare start?: Position | null;
  declare end?: Position | null;
  declare rgba?: Rgba | null;
  /** The line's width, in picture heights. */
  declare size?: number | null;
}

/** The schemas of the paint commands, for `parseOtio` and `stringifyOtio`. The plugin registers them. */
export const paintSchemas: readonly SchemaDefinition[] = Object.entries({
  PaintStart,
  PaintPoint,
  PaintEnd,
  PaintVertex,
  PaintVertices,
  TextAnnotation,
  RectangleAnnotation,
  EllipseAnnotation,
  ArrowAnnotation,
}).map(([name, type]) => ({ name, version: 1, type }));

import { CuelineError, quote, type Metadata } from '@cueline/core';

/** For each property, its metadata key and what that must hold. */
export type FieldTable = Readonly<Record<string, readonly [key: string, type: keyof Types]>>;

interface Types {
  text: string;
  'a list of texts': string[];
  'a list of numbers': number[];
  'a list': unknown[];
}

const CHECKS: Readonly<Record<keyof Types, (value: unknown) => boolean>> = {
  text: (value) => typeof value === 'string',
  'a list of texts': (value) => Array.isArray(value) && value.every((one) => typeof one === 'string'),
  'a list of numbers': (value) => Array.isArray(value) && value.every((one) => typeof one === 'number'),
  'a list': Array.isArray,
};

/** The metadata of a clip on the media track. */
export const MEDIA_FIELDS = {
  vendorName: ['vendor_name', 'text'],
  artistName: ['artist_name', 'text'],
  vendorId: ['vendor_id', 'text'],
  clientId: ['client_id', 'text'],
  clipUuid: ['clip_uuid', 'text'],
} as const satisfies FieldTable;

/** The metadata of a review's track. */
export const REVIEW_FIELDS = {
  title: ['title', 'text'],
  startTime: ['review_start_time', 'text'],
  participants: ['participants', 'a list of texts'],
  location: ['location', 'text'],
  notes: ['notes', 'text'],
} as const satisfies FieldTable;

/** The metadata of a clip on a review's track. */
export const FRAME_FIELDS = {
  note: ['note', 'text'],
  status: ['status', 'text'],
  renderer: ['annotation_renderer', 'text'],
  colorSpace: ['ocio_annotation_color_space', 'text'],
  canvasSize: ['canvas_size', 'a list of numbers'],
  commands: ['annotation_commands', 'a list'],
} as const satisfies FieldTable;

/** The key under which such a clip names its media. */
export const MEDIA_NAME_KEY = 'annotated_clip_name';

type Fields<Table extends FieldTable> = { -readonly [Name in keyof Table]?: Types[Table[Name][1]] };

/** Takes a table's fields out of metadata. What is left, if anything, stays under `metadata`. */
export function readFields<Table extends FieldTable>(
  table: Table,
  { name, metadata }: { name: string; metadata: Metadata },
): Fields<Table> & { metadata?: Metadata } {
  const rest = new Map(Object.entries(metadata));
  rest.delete(MEDIA_NAME_KEY);
  const fields = Object.entries(table).flatMap(([property, [key, type]]) => {
    const stored = rest.get(key) ?? undefined;
    rest.delete(key);
    // Tracking systems number their ids and statuses.
    const value = type === 'text' && typeof stored === 'number' ? String(stored) : stored;
    if (value === undefined) return [];
    if (CHECKS[type](value)) return [[property, value] as const];
    throw new CuelineError({
      code: 'REVIEW_BAD_FIELD',
      place: `the metadata of ${quote(name)}`,
      message: `Its ${quote(key)} must be ${type}.`,
      remedy: 'Correct or remove it.',
    });
  });
  return {
    ...(Object.fromEntries(fields) as Fields<Table>),
    ...(rest.size > 0 && { metadata: Object.fromEntries(rest) }),
  };
}

/** The metadata for an object's fields. */
export function writeFields<Table extends FieldTable>(
  table: Table,
  object: Fields<Table> & { metadata?: Metadata },
): Metadata {
  const entries = Object.entries(table).map(([property, [key]]) => [key, object[property]] as const);
  return { ...object.metadata, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

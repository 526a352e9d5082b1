import type { Metadata } from '@cueline/core';
import { element, type XmlElement } from '@cueline/xml';

/** What the reader kept of an object. It may have been through an `.otio` file, so nothing is taken on trust. */
export const keptIn = ({ metadata }: { metadata: Metadata }): Metadata => Object(metadata.xges) as Metadata;

/** A kept value, if it is text. */
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** The kept keyframes of a source or an effect. An effect's have the track id -1. */
export function bindingsOf({ bindings }: Metadata, trackId: number): XmlElement[] {
  return (Array.isArray(bindings) ? bindings : []).map((binding: unknown) => {
    const { type, property, mode, values } = Object(binding) as Metadata;
    return element('binding', {
      type: textOf(type) ?? 'direct',
      source_type: 'interpolation',
      property: textOf(property) ?? '',
      mode: textOf(mode) ?? 1,
      track_id: trackId,
      values: textOf(values) ?? '',
    });
  });
}

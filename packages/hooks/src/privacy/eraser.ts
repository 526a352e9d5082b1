import { SampleIndex, SerializableObject } from '@cueline/core';
import { routeOutside } from './route.js';
import { isPositionIn, positionKeys, textOutside } from './written-positions.js';
import type { Zone } from './zone.js';

/**
 * Takes a zone's positions out of everything that can be saved. It follows every field, not only the known ones,
 * so that it reaches inactive media references, unknown schemas and any plugin's metadata.
 */
export class Eraser {
  /** How many samples were removed. */
  samples = 0;
  /** How many positions in names, notes and metadata were. */
  mentions = 0;
  private readonly done = new Map<object, unknown>();

  constructor(private readonly zone: Zone) {}

  /** Changes a value in place where it can, and gives what should stand in its stead. */
  clean(value: unknown): unknown {
    if (typeof value === 'string') {
      const text = textOutside(value, this.zone);
      if (text !== value) this.mentions++;
      return text;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (!this.done.has(value)) {
      this.done.set(value, value instanceof SampleIndex ? this.cleanSamples(value) : value);
      if (Array.isArray(value) || value instanceof SerializableObject || isPlain(value))
        this.cleanFields(value);
    }
    return this.done.get(value);
  }

  private cleanSamples(samples: SampleIndex): SampleIndex {
    const route = samples.get('location');
    if (!route) return samples;
    const outside = routeOutside(route, this.zone);
    this.samples += route.length - outside.length;
    return new SampleIndex([...samples.series, outside]);
  }

  private cleanFields(container: object): void {
    const fields = container as Record<string, unknown>;
    if (!Array.isArray(container)) {
      const keys = positionKeys(fields, this.zone);
      for (const key of keys) Reflect.deleteProperty(fields, key);
      this.mentions += keys.length / 2;
    } else if (isPositionIn(container, this.zone)) {
      container.length = 0;
      this.mentions++;
    }
    for (const [key, value] of Object.entries(fields)) {
      const cleaned = this.clean(value);
      if (!Object.is(cleaned, value)) fields[key] = cleaned;
    }
  }
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

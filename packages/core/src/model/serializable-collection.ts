import { brand } from '../brand.js';
import { Clip } from './clip.js';
import { Composition } from './composition.js';
import { childSearchOptions, clipSearchOptions, type ChildSearch, type ClipSearch } from './search.js';
import type { SerializableObject } from './serializable-object.js';
import {
  SerializableObjectWithMetadata,
  type SerializableObjectWithMetadataOptions,
} from './serializable-object-with-metadata.js';
import { Timeline } from './timeline.js';

/** What a `SerializableCollection` is made from. */
export interface SerializableCollectionOptions extends SerializableObjectWithMetadataOptions {
  children?: Iterable<SerializableObject> | undefined;
}

/** A bin of any objects, such as the timelines of one file. It has no time and is not their parent. */
export class SerializableCollection extends SerializableObjectWithMetadata {
  static {
    brand(this, 'SerializableCollection');
  }

  /** A plain array, free to be changed. */
  children: SerializableObject[];

  constructor(options: SerializableCollectionOptions = {}) {
    super(options);
    this.children = [...(options.children ?? [])];
  }

  /** The children, and what the timelines, compositions and collections among them hold. */
  findChildren<T extends SerializableObject = SerializableObject>(...search: ChildSearch<T>): T[] {
    const { descendedFromType: type, searchRange, shallowSearch } = childSearchOptions(search);
    const within = (child: SerializableObject): SerializableObject[] => {
      if (child instanceof SerializableCollection) return child.findChildren({ searchRange });
      return child instanceof Timeline || child instanceof Composition
        ? child.findChildren({ searchRange })
        : [];
    };
    const all = shallowSearch ? this.children : this.children.flatMap((child) => [child, ...within(child)]);
    return all.filter((child): child is T => !type || child instanceof type);
  }

  /** The clips at every depth. */
  findClips(...search: ClipSearch): Clip[] {
    return this.findChildren({ ...clipSearchOptions(search), descendedFromType: Clip });
  }
}

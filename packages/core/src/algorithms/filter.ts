import { Composable, Composition, SerializableCollection, Stack, Timeline, Track } from '../model/index.js';
import type { SerializableObject } from '../model/index.js';
import { CuelineError } from '../errors/index.js';

/** What takes an object's place: itself or another, several, or nothing. */
export type FilterResult = SerializableObject | readonly SerializableObject[] | null | undefined;

/** Options of `filteredComposition()` and `filteredWithSequenceContext()`. */
export interface FilterOptions {
  /** Instances of these classes are left out without being offered to the filter. */
  readonly typesToPrune?: readonly (abstract new (...options: never[]) => SerializableObject)[] | undefined;
}

/** Gets the neighbours that an object had on its track before any was filtered. */
type SequenceFilter = (
  previous: Composable | undefined,
  object: SerializableObject,
  next: Composable | undefined,
) => FilterResult;

/**
 * A copy of a timeline, composition or collection in which every object, the root first, is replaced by what a
 * filter gives for it. The filter gets copies, which it may change; it goes on into those that it keeps.
 */
export function filteredComposition(
  root: SerializableObject,
  filter: (object: SerializableObject) => FilterResult,
  options: FilterOptions = {},
): SerializableObject | undefined {
  return filteredWithSequenceContext(root, (_previous, object) => filter(object), options);
}

/** Like `filteredComposition()`, but the filter also gets the neighbours that a child had on its track. */
export function filteredWithSequenceContext(
  root: SerializableObject,
  filter: SequenceFilter,
  { typesToPrune = [] }: FilterOptions = {},
): SerializableObject | undefined {
  const visit = (object: SerializableObject): readonly SerializableObject[] => {
    if (typesToPrune.some((type) => object instanceof type)) return [];
    const onTrack = object instanceof Composable && object.parent instanceof Track;
    const [previous, next] = onTrack ? object.parent.neighborsOf(object) : [];
    const results = [filter(previous, object, next) ?? []].flat();
    if (results.includes(object)) filterInside(object, visit);
    return results;
  };
  const results = visit(root.clone());
  return results.length > 1 ? new SerializableCollection({ children: results }) : results[0];
}

function filterInside(
  object: SerializableObject,
  visit: (child: SerializableObject) => readonly SerializableObject[],
): void {
  if (object instanceof SerializableCollection) {
    object.children = object.children.flatMap(visit);
  } else if (object instanceof Composition) {
    object.setChildren(adoptable(object, object.children.flatMap(visit)));
  } else if (object instanceof Timeline) {
    const results = visit(object.tracks);
    const [only] = results;
    object.tracks =
      results.length === 1 && only instanceof Stack
        ? only
        : new Stack({ name: 'tracks', children: adoptable(undefined, results) });
  }
}

/** A filter may give an object twice, or the children of a nested composition in its place. */
function adoptable(parent: Composition | undefined, results: readonly SerializableObject[]): Composable[] {
  const seen = new Set<Composable>();
  return results.map((result) => {
    if (!(result instanceof Composable)) {
      throw new CuelineError({
        code: 'TYPE_MISMATCH',
        message:
          'For a child of a composition, a filter must give clips, gaps, transitions, tracks or stacks.',
      });
    }
    const isTaken = seen.has(result) || (result.parent !== undefined && result.parent !== parent);
    seen.add(result);
    return isTaken ? result.clone() : result;
  });
}

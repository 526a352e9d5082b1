import type { Clip, Problem, Rational } from '@cueline/core';

/** What is the same for a project and all that are nested in it. */
export interface Job {
  readonly frameRate: Rational;
  readonly width: number;
  readonly height: number;
  /** The absolute URI of a clip's media. */
  readonly locate: (clip: Clip) => string;
  /** The ids given to nested projects so far, by their XML, so that equal ones are one asset. */
  readonly nested: Map<string, string>;
  readonly warn: (problem: Problem) => void;
}

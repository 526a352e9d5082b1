import type { Problem } from '@cueline/core';
import type { Assets } from './assets.js';
import type { Format } from './format.js';
import type { Project } from './project.js';

/** What reading the clips of one project needs. */
export interface Scope extends Format {
  readonly assets: Assets;
  /** The embedded project of an asset id, if there is one. */
  readonly nested: (id: string) => Project | undefined;
  readonly warn: (problem: Problem) => void;
}

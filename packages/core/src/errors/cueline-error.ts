import { brand } from '../brand.js';
import { describeProblem, type Problem } from './problem.js';

/** Every error that Cueline throws on purpose. `message` is the whole located line; `problem` has its parts. */
export class CuelineError extends Error {
  static {
    brand(this, 'CuelineError');
  }

  override readonly name: string = 'CuelineError';
  /** The stable code, the same as `problem.code`. */
  readonly code: string;
  problem: Problem;

  constructor(problem: Problem, options?: ErrorOptions) {
    super(describeProblem(problem), options);
    this.code = problem.code;
    this.problem = problem;
  }

  /** Fills in the parts of the location that the thrower did not know, and returns this error. */
  locate(where: Pick<Problem, 'file' | 'line' | 'column' | 'place' | 'plugin'>): this {
    const known = Object.entries(this.problem).filter(([, value]) => value !== undefined);
    this.problem = { ...this.problem, ...where, ...Object.fromEntries(known) };
    this.message = describeProblem(this.problem);
    return this;
  }
}

/** The call or command was wrong, whatever the files hold. The command line exits with 2 for these. */
export class UsageError extends CuelineError {
  static {
    brand(this, 'UsageError');
  }

  override readonly name: string = 'UsageError';
}

import type { Problem } from '../base/problem.js';

export type RefusalReason =
  'bad-path' | 'not-found' | 'conflict' | 'precondition' | 'too-large' | 'bad-drop' | 'unavailable';

/** A request that cannot be carried out, with the problem behind that where there is one. */
export class Refusal extends Error {
  readonly reason: RefusalReason;
  readonly problem: Problem | undefined;

  constructor(reason: RefusalReason, message: string, problem?: Problem) {
    super(message);
    this.reason = reason;
    this.problem = problem;
  }
}

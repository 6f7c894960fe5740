import type { Logger } from 'pino';
import { describeProblem, type Problem } from '../../base/problem.js';

/** Problems with these codes mean that the service cannot do its job, whatever is dropped. */
const UNHEALTHY = new Set(['inbox-missing', 'inbox-overlap', 'deletions-held', 'write-failed', 'catalog-failed']);

/** The problems that only this process can know of. They are not in the catalog, which may be what has failed. */
export class ServiceProblems {
  readonly #byScope = new Map<string, Problem[]>();
  readonly #log: Logger | undefined;

  /** A single pass lists its problems at the end, and gives no log. */
  constructor(log: Logger | undefined) {
    this.#log = log;
  }

  /** Makes these the problems of a scope, and logs those that are new to it. */
  set(scope: string, problems: Problem[]): void {
    const known = new Set(this.#byScope.get(scope)?.map(describeProblem));
    for (const problem of problems)
      if (this.#log && !known.has(describeProblem(problem))) logProblem(this.#log, problem);
    if (problems.length > 0) this.#byScope.set(scope, problems);
    else this.#byScope.delete(scope);
  }

  report(scope: string, file: string, code: string, message: string): void {
    this.set(scope, [{ file, severity: 'error', code, message }]);
  }

  clear(scope: string): void {
    this.#byScope.delete(scope);
  }

  of(scope: string): Problem[] {
    return this.#byScope.get(scope) ?? [];
  }

  all(): Problem[] {
    return [...this.#byScope.values()].flat();
  }

  unhealthy(): Problem[] {
    return this.all().filter(({ code }) => UNHEALTHY.has(code));
  }
}

export function logProblem(log: Logger, problem: Problem): void {
  const { file, code, severity } = problem;
  log[severity === 'error' ? 'error' : 'warn']({ file, code }, '%s', describeProblem(problem));
}

/** An error or a warning on a file. It lasts until its cause is gone. */
export interface Problem {
  file: string;
  severity: 'error' | 'warning';
  code: string;
  message: string;
  line?: number;
  column?: number;
}

export type Place = Pick<Problem, 'file' | 'line' | 'column'>;

/**
 * Thrown for bad input, as opposed to a bug in Catchword. The message gives the cause and the fix, and not the place.
 */
export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(code: string, message: string, place: Place, options?: ErrorOptions) {
    super(message, options);
    this.problem = { ...place, severity: 'error', code, message };
  }
}

export function warning(code: string, message: string, place: Place): Problem {
  return { ...place, severity: 'warning', code, message };
}

/** `ch3.xml:14:7`, as compilers write it. */
export function describePlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function describeProblem(problem: Problem): string {
  return `${describePlace(problem)}: ${problem.message}`;
}

/** A problem as it is reported on `file`. Where it lies in another file, its message says where. */
export function onFile(problem: Problem, file: string): Problem {
  if (problem.file === file) return problem;
  return { file, severity: problem.severity, code: problem.code, message: `in ${describeProblem(problem)}` };
}

/** Undefined where the work fails on bad input. A bug is still thrown. */
export function unlessProblem<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

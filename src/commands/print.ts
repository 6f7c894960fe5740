import { describePlace, type Problem } from '../base/problem.js';
import { escapeControls, escapeControlsInLines } from '../base/text/terminal.js';

/** One line a problem, on standard error. */
export function printProblems(problems: Problem[]): void {
  for (const problem of problems) printError(`${describePlace(problem)}: ${problem.severity}: ${problem.message}`);
}

export function printError(text: string): void {
  console.error(escapeControls(text));
}

export function printJson(value: unknown): void {
  console.log(escapeControlsInLines(JSON.stringify(value, undefined, 2)));
}

import { runStylesheet } from '../xslt/run-stylesheet.js';
import type { RunRequest, RunResult } from '../xslt/stylesheet.js';

/** Work that pauses to ask for a run of a stylesheet, so that its caller can make several drops' runs together. */
export type RunSteps<Result> = Generator<RunRequest, Result, RunResult>;

/** Makes each run that is still asked for on its own. One that fails throws where it was asked for. */
export function finishSteps<Result>(steps: RunSteps<Result>, from = steps.next()): Result {
  let state = from;
  while (!state.done) {
    let result: RunResult;
    try {
      result = runStylesheet(state.value);
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}

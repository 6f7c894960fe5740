import { MEGABYTE } from '../base/limits.js';
import type { ReceivedTask } from '../pool/serve-tasks.js';
import { runStylesheets } from '../xslt/run-stylesheet.js';
import type { RunRequest } from '../xslt/stylesheet.js';
import type { TransformJob, TransformResult, WorkerConfig } from './job.js';
import { finishSteps, type RunSteps } from './steps.js';
import { transformInSteps } from './transform-drop.js';

/** What a group of drops may hold in memory. More than this gains nothing, and outlives the young generation. */
const MOST_DROPS = 50;
const MOST_CHARACTERS = MEGABYTE / 2;

interface Begun {
  steps: RunSteps<TransformResult>;
  state: IteratorResult<RunRequest, TransformResult>;
}

/** Gives what `transformDrop` would for each task, in order. Drops are parsed a group at a time, and run together. */
export function* transformMany(tasks: ReceivedTask<TransformJob>[], config: WorkerConfig): Generator<TransformResult> {
  let group: Begun[] = [];
  let characters = 0;
  for (const [index, { input, ask }] of tasks.entries()) {
    const steps = transformInSteps(input, config, ask);
    const state = steps.next();
    group.push({ steps, state });
    characters += state.done ? 0 : state.value.source.text.length;
    if (group.length < MOST_DROPS && characters < MOST_CHARACTERS && index < tasks.length - 1) continue;
    yield* finishGroup(group);
    group = [];
    characters = 0;
  }
}

function* finishGroup(group: Begun[]): Generator<TransformResult> {
  const results = runStylesheets(group.flatMap(({ state }) => (state.done ? [] : state.value)));
  for (const { steps, state } of group) {
    const result = state.done ? undefined : results.get(state.value);
    yield finishSteps(steps, result ? steps.next(result) : state);
  }
}

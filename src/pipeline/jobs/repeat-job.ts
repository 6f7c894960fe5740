import type { PipelineContext } from '../context.js';
import { reportFailure } from '../status/report-failure.js';

export type Job = () => unknown;

const PAUSE_MS = 250;

/** Runs a job again and again until the process stops. Each has its own timer, so that a long one holds up no other. */
export function repeatJob(context: PipelineContext, name: string, job: Job): void {
  const { signal, log } = context;
  const jobContext = { ...context, log: log.child({ job: name }) };
  const timer: NodeJS.Timeout = setTimeout(async () => {
    try {
      await job();
    } catch (error) {
      reportFailure(jobContext, error);
    }
    if (!signal.aborted) timer.refresh();
  }, PAUSE_MS);
  signal.addEventListener('abort', () => clearTimeout(timer));
}

import { hasPending } from '../../catalog/tables/documents.js';
import { firstProblemCoded } from '../../catalog/tables/problems.js';
import type { PipelineContext } from '../context.js';
import type { Stages } from '../stages.js';
import { reportFailure } from '../status/report-failure.js';

export interface JobHooks {
  refreshStylesheets(): Promise<void>;
  /** Another file has taken the catalog's place. */
  onNewCatalog(): void;
}

const TICK_MS = 250;
/** While something cannot be written, it is tried this often. */
const RETRY_MS = 2000;
const BURST = 500;

/** Starts the rounds of a process that stays up: all that sends no event is looked at a few times a second. */
export function startBackgroundJobs(context: PipelineContext, stages: Stages, hooks: JobHooks): void {
  const { store, settings, serviceProblems, signal } = context;
  const { catalog } = store;
  const { sweeper, queue, committer, parents } = stages;
  let polled = '';
  let publishedAt = 0;

  const hasFailedWrites = (): boolean =>
    serviceProblems.of('catalog').length > 0 || firstProblemCoded(catalog, 'write-failed') !== undefined;

  // Each chore has its own round, so that a long compile or sweep holds up no other.
  const chores: (() => unknown)[] = [
    () => catalog.recover() && hooks.onNewCatalog(),
    hooks.refreshStylesheets,
    () => sweeper.lookups.check(),
    async () => {
      polled = await parents.poll(polled);
    },
    // Another process may have died between its commit and its files.
    () => {
      for (const book of parents.behind) parents.schedule(book);
    },
    async () => {
      if (!hasPending(catalog) ? !committer.stuck : committer.stuck && Date.now() - publishedAt < RETRY_MS) return;
      await committer.publish();
      publishedAt = Date.now();
    },
    async () => {
      const since = Date.now() - sweeper.sweptAt;
      if (sweeper.watcher.lostInbox) await sweeper.sweep();
      else if (since >= settings.sweepMs || since < 0) await sweeper.routine();
      else if (queue.size > 0) return;
      else if (since >= RETRY_MS && hasFailedWrites()) await sweeper.routine();
      else if (sweeper.watcher.eventCount >= BURST) await sweeper.sweep({ inboxOnly: true });
    },
  ];
  for (const chore of chores) {
    const timer: NodeJS.Timeout = setTimeout(async () => {
      try {
        await chore();
      } catch (error) {
        reportFailure(context, error);
      }
      if (!signal.aborted) timer.refresh();
    }, TICK_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }
}

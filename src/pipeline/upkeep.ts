import { hasPending } from '../library/documents.js';
import { firstProblemCoded } from '../library/problems.js';
import { reportFailure } from './report-failure.js';
import type { Stages } from './stages.js';
import type { Works } from './works.js';

export interface UpkeepHooks {
  refreshRecipes(): Promise<void>;
  /** Another file has taken the catalog's place. */
  onNewCatalog(): void;
}

const TICK_MS = 250;
/** While something cannot be written, it is tried this often. */
const RETRY_MS = 2000;
const BURST = 500;

/** Starts the rounds of a process that stays up: all that sends no event is looked at a few times a second. */
export function startUpkeep(works: Works, stages: Stages, hooks: UpkeepHooks): void {
  const { library, settings, troubles, signal } = works;
  const { catalog } = library;
  const { sweeper, queue, committer, parents } = stages;
  let polled = '';
  let publishedAt = 0;

  const isTroubled = (): boolean =>
    troubles.of('catalog').length > 0 || firstProblemCoded(catalog, 'write-failed') !== undefined;

  // Each chore has its own round, so that a long compile or sweep holds up no other.
  const chores: (() => unknown)[] = [
    () => catalog.recover() && hooks.onNewCatalog(),
    hooks.refreshRecipes,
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
      if (sweeper.lookout.lostInbox) await sweeper.sweep();
      else if (since >= settings.sweepMs || since < 0) await sweeper.routine();
      else if (queue.size > 0) return;
      else if (since >= RETRY_MS && isTroubled()) await sweeper.routine();
      else if (sweeper.lookout.hints >= BURST) await sweeper.sweep({ inboxOnly: true });
    },
  ];
  for (const chore of chores) {
    const timer: NodeJS.Timeout = setTimeout(async () => {
      try {
        await chore();
      } catch (error) {
        reportFailure(works, error);
      }
      if (!signal.aborted) timer.refresh();
    }, TICK_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }
}

import { hasPending } from '../../catalog/tables/documents.js';
import { firstProblemCoded } from '../../catalog/tables/problems.js';
import type { PipelineContext } from '../context.js';
import { finishUpgrade } from '../finish-upgrade.js';
import type { Stages } from '../stages.js';
import { type Job, repeatJob } from './repeat-job.js';

export interface JobHooks {
  refreshStylesheets(): Promise<void>;
  /** Another file has taken the catalog's place. */
  onNewCatalog(): void;
}

/** While something cannot be written, it is tried this often. */
const RETRY_MS = 2000;
/** After this many events, the system may have dropped some. */
const BURST = 500;

/** Starts the jobs of `serve`. They look after all that sends no event. */
export function startBackgroundJobs(context: PipelineContext, stages: Stages, hooks: JobHooks): void {
  const jobs: Record<string, Job> = {
    'recover the catalog': () => context.store.catalog.recover() && hooks.onNewCatalog(),
    'recompile stylesheets': hooks.refreshStylesheets,
    'check lookup files': () => stages.sweeper.lookups.check(),
    'look for manual edits': pollParents(stages),
    'write parents that are behind': () => stages.parents.writeSoon(stages.parents.behind),
    'publish pending changes': publishPending(context, stages),
    'finish an upgrade': () => finishUpgrade(context, stages),
    sweep: () => sweepWhenDue(context, stages),
  };
  for (const [name, job] of Object.entries(jobs)) repeatJob(context, name, job);
}

/** Each round looks at the next page of books. */
function pollParents({ parents }: Stages): Job {
  let after = '';
  return async () => {
    after = await parents.poll(after);
  };
}

/** A move may have failed, or another process may have died between its commit and its files. */
function publishPending({ store }: PipelineContext, { publisher }: Stages): Job {
  let triedAt = 0;
  return async () => {
    const isDue = hasPending(store.catalog) ? !publisher.stuck || Date.now() - triedAt >= RETRY_MS : publisher.stuck;
    if (!isDue) return;
    await publisher.publishPending();
    triedAt = Date.now();
  };
}

async function sweepWhenDue(context: PipelineContext, { sweeper, queue }: Stages): Promise<void> {
  const since = Date.now() - sweeper.sweptAt;
  if (sweeper.watcher.lostInbox) await sweeper.sweep();
  else if (since >= context.settings.sweepMs || since < 0) await sweeper.routine();
  else if (queue.size > 0) return;
  else if (since >= RETRY_MS && hasFailedWrites(context)) await sweeper.routine();
  else if (sweeper.watcher.eventCount >= BURST) await sweeper.sweep({ inboxOnly: true });
}

function hasFailedWrites({ serviceProblems, store }: PipelineContext): boolean {
  return serviceProblems.of('catalog').length > 0 || firstProblemCoded(store.catalog, 'write-failed') !== undefined;
}

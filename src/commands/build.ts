import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { SettingError } from '../base/errors.js';
import type { Problem } from '../base/problem.js';
import { hasDrops } from '../catalog/tables/drops.js';
import { forgetRedirects, hasRedirects } from '../catalog/tables/redirects.js';
import { type AllSettings, checkFolders } from '../config/load-settings.js';
import type { DropEvent } from '../pipeline/context.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Refusal } from '../pipeline/refusal.js';
import { pageOfProblems, type Totals, totalsOf } from '../pipeline/status/status.js';
import { INBOX } from '../pipeline/watch/sweep-inbox.js';
import { CATALOG_NAME, openStore } from '../store/store.js';
import { exitStatusOf } from './exit-status.js';
import { gatherUnknownFormats } from './gather-problems.js';
import { openLog } from './log.js';
import { printJson, printProblems } from './print.js';
import { showProgress } from './progress-bar.js';
import { whenStopped } from './stop-signal.js';

export interface BuildOptions {
  reprocess?: boolean;
  force?: boolean;
  json?: boolean;
  /** The next step checks references. Otherwise what an earlier check found may be stale, and is not shown. */
  withReferences?: boolean;
  /** Lets the next step get ready during the pass. */
  onStart?(pipeline: Pipeline): void;
}

interface Summary extends Omit<Totals, 'problems'>, Record<DropEvent['status'], number> {
  seconds: number;
  problems: Problem[];
}

/** What a command does once the library is built. What it gives joins the summary's JSON. */
export type NextStep = (pipeline: Pipeline) => Promise<object | undefined>;

/** Makes one pass over the inbox. Its status goes by the problems that are open at the end. */
export async function build(settings: AllSettings, options: BuildOptions, next?: NextStep): Promise<number> {
  checkFolders(settings);
  if (options.force && !options.reprocess) throw new SettingError('--force goes with --reprocess');
  if (!existsSync(settings.inbox) && !existsSync(join(settings.data, CATALOG_NAME))) {
    throw new SettingError(`there is no inbox ${settings.inbox}; make it, or name another with --inbox`);
  }
  const stopped = whenStopped();
  const log = await openLog(settings.logLevel, process.stderr);
  const pipeline = await Pipeline.open(settings, await openStore(settings.library, settings.data), log, false);
  try {
    const summary = await Promise.race([makePass(pipeline, options, next), stopped]);
    if (typeof summary === 'string') return 128 + constants.signals[summary];
    if (options.json) printJson(summary);
    else print(summary);
    return exitStatusOf(summary.problems, settings.strict);
  } finally {
    await pipeline.stop();
    pipeline.close();
  }
}

async function makePass(
  pipeline: Pipeline,
  { reprocess, force, withReferences = false, onStart }: BuildOptions,
  next?: NextStep,
): Promise<Summary> {
  const counts = { published: 0, unchanged: 0, failed: 0, removed: 0 };
  let done = 0;
  pipeline.context.events.on('drop', ({ status }) => {
    counts[status]++;
    done++;
  });
  const hideProgress = showProgress(() => ({ done, total: done + pipeline.activity.pending }));
  const { catalog } = pipeline.context.store;
  const isFirst = !hasDrops(catalog) && !hasRedirects(catalog);
  try {
    pipeline.start();
    onStart?.(pipeline);
    if (reprocess) await (await pipeline.reprocess({ force })).done;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.problem) pipeline.context.serviceProblems.set(INBOX, [error.problem]);
  } finally {
    await pipeline.whenIdle().finally(hideProgress);
  }
  // A chapter that was read before its master stood in its folder's book for a moment, where no one has seen it.
  if (isFirst && hasRedirects(catalog)) await catalog.write(() => forgetRedirects(catalog));
  const more = await next?.(pipeline);
  const { problems } = pageOfProblems(pipeline, { offset: 0, limit: -1 }, { withReferences });
  return { ...totalsOf(pipeline), ...counts, ...more, seconds: Math.round(process.uptime() * 100) / 100, problems };
}

function print({ books, chapters, published, removed, errors, problems, seconds }: Summary): void {
  printProblems(gatherUnknownFormats(problems));
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const library = `${count(chapters, 'chapter')} in ${count(books, 'book')}`;
  const severities = `${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`;
  console.log(`${library}; ${published} published, ${removed} removed; ${severities}; ${seconds} s`);
}

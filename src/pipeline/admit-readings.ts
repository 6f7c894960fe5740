import { rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { parentPath } from '../base/names.js';
import { NO_FILE, stampAt } from '../base/stamp.js';
import { locate } from '../inbox/locate.js';
import { findTocVersion } from '../library/books.js';
import type { Commit } from '../library/commit/commit.js';
import { commitDrops } from '../library/commit/commit-drops.js';
import type { DropUpdate } from '../library/commit/store-drops.js';
import { dropsWithInode } from '../library/drops.js';
import type { Lease } from '../library/locks.js';
import { readState } from '../library/state.js';
import type { DropRecord } from '../toc/record.js';
import type { Outcome } from '../transform/job.js';
import type { Sighting } from './drop-queue.js';
import { findObstacles } from './find-obstacles.js';
import { identifyInbox } from './inbox-trust.js';
import { keepWinners } from './keep-winners.js';
import type { NamedRecipe } from './recipes.js';
import type { Works } from './works.js';

/** A drop that has been read, on its way to the catalog. */
export interface Reading {
  sighting: Sighting;
  named: NamedRecipe;
  /** The last good run that it was compared with. */
  digest: string | undefined;
  outcome: Outcome;
  distrust: boolean;
  /** On the parents that it read, where this is a repeated run. */
  lease?: Lease;
}

/** `stale`: the drop, a file that it needs or its stylesheet has changed since it was read. */
export type Verdict = 'committed' | 'stale' | 'parent-changed';

export interface Admission {
  verdicts: Verdict[];
  updates: DropUpdate[];
  /** Drops that these are under new names. */
  renamed: string[];
}

/**
 * Commits those readings that still hold. They are checked inside the transaction, and that is the fence:
 * however long a process was paused, it cannot put an older version of a file over a newer one.
 */
export function admitReadings(works: Works, commit: Commit, readings: Reading[]): Admission {
  const verdicts = readings.map((reading) => judge(works, commit, reading));
  const latest = new Map<string, Reading>();
  for (const [index, reading] of readings.entries()) {
    for (const staged of stagedIn(reading.outcome)) commit.garbage.add(staged);
    if (verdicts[index] === 'committed' && !isCommitted(commit, reading)) latest.set(reading.sighting.file, reading);
  }
  failObstructed(works, commit, latest);
  const updates = [...latest.values()].map((reading) => toUpdate(reading, formerName(works, commit, reading)));
  const renamed = [...new Set(updates.flatMap(({ renamedFrom }) => renamedFrom ?? []))];
  commitDrops(commit, keepWinners(commit, updates), renamed);
  return { verdicts, updates, renamed };
}

/** For an outcome that will not be committed. */
export function discardStaged({ library }: Works, outcome: Outcome): void {
  for (const staged of stagedIn(outcome)) rmSync(join(library.data, staged), { force: true });
}

function stagedIn({ result }: Outcome): string[] {
  return result?.whereabouts.flatMap((one) => ('staged' in one ? one.staged : [])) ?? [];
}

function judge({ settings, recipes, library }: Works, commit: Commit, reading: Reading): Verdict {
  const { sighting, named, digest, outcome, lease } = reading;
  const { file } = sighting;
  const isAsRead = ({ target, stamp }: { target: string; stamp: string }): boolean =>
    stampAt(isAbsolute(target) ? target : locate(settings.inbox, target)) === stamp;
  if (!isAsRead({ target: file, stamp: outcome.stamp }) || !(outcome.dependencies ?? []).every(isAsRead))
    return 'stale';
  if (recipes.for(file)?.id !== named.id) return 'stale';
  const row = commit.row(file);
  if (!outcome.result && !outcome.failure && (row?.digest !== digest || row?.recipe !== named.id)) return 'stale';
  const hasChanged = ([book, version]: [string, number]): boolean =>
    (findTocVersion(commit.catalog, book) ?? 0) !== version ||
    library.locks.isHeldForRun(`/${parentPath(book)}`, lease);
  return !isCommitted(commit, reading) && outcome.parents.some(hasChanged) ? 'parent-changed' : 'committed';
}

/** Such a drop depends on the one in its way, and so runs again when that changes or leaves. */
function failObstructed(works: Works, commit: Commit, readings: Map<string, Reading>): void {
  const records = new Map<string, DropRecord>();
  for (const [file, { outcome }] of [...readings].sort(([, a], [, b]) => a.sighting.seen - b.sighting.seen)) {
    if (outcome.result) records.set(file, outcome.result.record);
  }
  for (const [file, { owner, problem }] of findObstacles(works, records)) {
    const reading = readings.get(file) as Reading;
    const { hash = '', stamp = '' } = readings.get(owner)?.outcome ?? commit.row(owner) ?? {};
    const dependencies = (reading.outcome.dependencies ?? []).filter(({ target }) => target !== owner);
    if (owner !== file) dependencies.push({ stage: 'run', target: owner, signature: hash, stamp });
    readings.set(file, {
      ...reading,
      outcome: { ...reading.outcome, result: undefined, failure: problem, dependencies },
    });
  }
}

/** Another process was quicker with the same file. */
function isCommitted(commit: Commit, { sighting, named, outcome, distrust }: Reading): boolean {
  const row = commit.row(sighting.file);
  if (!row || row.redo || distrust || sighting.arrives) return false;
  return row.stamp === outcome.stamp && row.hash === outcome.hash && row.recipe === recipeIdOf(named, outcome);
}

/** A renamed drop leaves its old name in the commit that gives it the new one, so no TOC has it twice or not at all. */
function formerName({ settings }: Works, commit: Commit, { sighting, outcome }: Reading): string | undefined {
  const former = dropsWithInode(commit.catalog, outcome.inode).find(
    (file) => file !== sighting.file && !commit.row(file)?.held && stampAt(locate(settings.inbox, file)) === NO_FILE,
  );
  // On another device the same number is another file.
  return former !== undefined && identifyInbox(settings.inbox) === readState(commit.catalog).inbox ? former : undefined;
}

function toUpdate({ sighting, named, outcome }: Reading, renamedFrom: string | undefined): DropUpdate {
  const { file, seen, arrives } = sighting;
  const { stamp, inode, hash, root, dependencies, lenders, result, failure } = outcome;
  const recipe = recipeIdOf(named, outcome);
  const redo = outcome.passing ? 'run' : outcome.fresh ? 'read' : undefined;
  return {
    file,
    seen,
    arrives,
    stamp,
    inode,
    hash,
    root,
    dependencies,
    lenders,
    result,
    failure,
    recipe,
    redo,
    renamedFrom,
  };
}

function recipeIdOf({ id, failedId }: NamedRecipe, { failure }: Outcome): string {
  return failure ? failedId : id;
}

import { folderOf } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { stakesOf } from '../../toc/contest.js';
import type { Dependency, DropRecord, RunOutcome } from '../../toc/record.js';
import { outdatedBy, replaceDependencies } from '../dependencies.js';
import { deleteKept, renameKept } from '../documents.js';
import type { DropRow, Redo } from '../drops.js';
import { deleteLinks, saveLinks, targetsOf } from '../links.js';
import { deleteStake } from '../stakes.js';
import type { Commit } from './commit.js';
import { lendersOf, withDescendants } from './family.js';

/** The outcome of reading a drop. With neither `result` nor `failure`, its stored record still holds. */
export interface DropUpdate extends Pick<DropRow, 'file' | 'stamp' | 'inode' | 'hash' | 'recipe' | 'seen'> {
  /** The local name of its root element. */
  root: string;
  /** Counts as an arrival even where its content is the same as before. */
  arrives?: boolean;
  redo?: Redo;
  /** Undefined where it was not parsed, so that the stored ones hold. */
  dependencies?: Dependency[];
  lenders?: string[];
  result?: RunOutcome;
  failure?: Problem;
  /** The drop whose file this is, under a new name. */
  renamedFrom?: string;
}

/** Where the next steps must look. */
export interface Stored {
  /** Drops that were read or removed. */
  touched: Set<string>;
  /** Those of them whose record or arrival may have changed. */
  changed: Set<string>;
  /** Drops that those list or include, or did, at any depth. */
  relinked: Set<string>;
  /** Stakes that were given up. */
  vacated: Set<string>;
  /** Folders that had one of the changed drops as a master. */
  folders: Set<string>;
}

export function storeDrops(commit: Commit, updates: DropUpdate[], removals: string[]): Stored {
  const stored: Stored = {
    touched: new Set([...updates.map(({ file }) => file), ...removals]),
    changed: new Set(),
    relinked: new Set(),
    vacated: new Set(),
    folders: new Set(),
  };
  const outdating = updates.filter(({ file, hash }) => commit.row(file)?.hash !== hash);
  for (const update of updates) storeDrop(commit, update, stored);
  for (const file of removals) {
    withdraw(commit, file, stored);
    replaceDependencies(commit.catalog, file, [], true);
    deleteKept(commit.catalog, file);
    commit.delete(file);
  }
  for (const { file, hash, root } of outdating) outdate(commit, file, hash, root);
  for (const file of removals) outdate(commit, file, '', '');
  stored.relinked = withDescendants(commit, stored.relinked);
  return stored;
}

/** Marks the drops that saw `target` other than it now is. */
export function outdate(commit: Commit, target: string, hash: string, root: string): void {
  for (const { file, stage } of outdatedBy(commit.catalog, target, { hash, root })) {
    commit.markRedo(file, stage === 'run' ? 'run' : 'read');
  }
}

/** Has a drop read again where it borrowed entities from other masters than those it now has. */
export function checkLenders(commit: Commit, file: string): void {
  const lenders = commit.row(file)?.lenders;
  if (lenders && lenders !== JSON.stringify(lendersOf(commit, file))) commit.markRedo(file, 'read');
}

function storeDrop(commit: Commit, update: DropUpdate, stored: Stored): void {
  const { file, stamp, inode, hash, recipe, result, failure, dependencies, lenders, renamedFrom } = update;
  const old = commit.row(file);
  // Where two processes found the same content, the earlier sighting stands, and so they agree on the order.
  const seen = old?.hash === hash && !update.arrives ? Math.min(old.seen, update.seen) : update.seen;
  const heir = failure && renamedFrom !== undefined && commit.row(renamedFrom)?.hash === hash ? renamedFrom : file;
  const lastGood = commit.row(heir);
  const arrival = failure ? (lastGood?.arrival ?? null) : seen;
  const changed = result !== undefined || heir !== file || arrival !== (old?.arrival ?? null);
  const record = changed ? (result?.record ?? commit.record(heir)) : undefined;
  if (changed) withdraw(commit, file, stored);

  commit.saveRow({
    file,
    stamp,
    inode,
    hash,
    recipe,
    seen,
    arrival,
    role: changed ? roleOf(record) : (old?.role ?? null),
    held: old?.held ?? 0,
    fragment: old?.fragment ?? 0,
    displaced: old?.displaced ?? 0,
    hidden: old?.hidden ?? '[]',
    lenders: dependencies ? (lenders ? JSON.stringify(lenders) : null) : (old?.lenders ?? null),
    failure: failure ? JSON.stringify(failure) : null,
    redo: update.redo ?? null,
    digest: result?.digest ?? lastGood?.digest ?? null,
  });
  // A need to run it again may have come up while it was only being read.
  if (old?.redo === 'run' && !result && !failure) commit.markRedo(file, 'run');
  if (dependencies && (old || dependencies.length > 0)) {
    replaceDependencies(commit.catalog, file, dependencies, result !== undefined || failure !== undefined);
  }
  if (old && (result || heir !== file)) deleteKept(commit.catalog, file);
  if (heir !== file) renameKept(commit.catalog, heir, file);
  if (!record) return;
  commit.saveRecord(file, record);
  saveLinks(commit.catalog, file, record);
  for (const target of targetsOf(commit.catalog, file)) stored.relinked.add(target);
}

/** Takes back all that a drop's stored record said of others. */
function withdraw(commit: Commit, file: string, stored: Stored): void {
  stored.changed.add(file);
  const record = commit.wanted(file);
  if (!record) return;
  for (const { key } of stakesOf(record)) {
    deleteStake(commit.catalog, key, file);
    stored.vacated.add(key);
  }
  for (const target of deleteLinks(commit.catalog, file)) stored.relinked.add(target);
  if (commit.row(file)?.role === 'master') stored.folders.add(folderOf(file));
}

function roleOf(record: DropRecord | undefined): DropRow['role'] {
  const roles = record?.claims.map(({ role }) => role) ?? [];
  return roles.includes('master') ? 'master' : roles.includes('loose') ? 'loose' : null;
}

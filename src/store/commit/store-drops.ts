import { folderOf } from '../../base/names.js';
import { outdatedBy, replaceDependencies } from '../../catalog/tables/dependencies.js';
import { deleteKept, renameKept } from '../../catalog/tables/documents.js';
import type { DropRow } from '../../catalog/tables/drops.js';
import { dropsWithoutGoodVersion } from '../../catalog/tables/drops.js';
import { deleteLinks, replacePieces, saveLinks, targetsOf } from '../../catalog/tables/links.js';
import { deleteUniqueKey } from '../../catalog/tables/unique-keys.js';
import type { DropRecord, TocContribution } from '../../toc/record.js';
import { uniqueKeysOf } from '../../toc/resolve-conflicts.js';
import { copyLastGood, recoverLastGood, trashIfBad } from '../last-good/keep-last-good.js';
import type { Commit } from './commit.js';
import type { DropUpdate } from './drop-update.js';
import { redoForOtherCase } from './problems/other-case.js';
import { entitySourcesOf, withDescendants } from './relations.js';

/** Where the next steps must look. */
export interface StoredDrops {
  /** Drops that were read or removed. */
  touched: Set<string>;
  /** Those of them whose record or arrival may have changed. */
  changed: Set<string>;
  /** Drops that those list or include, or did, at any depth. */
  relinked: Set<string>;
  /** Unique keys that were given up. */
  releasedKeys: Set<string>;
  /** Folders that had one of the changed drops as a master. */
  folders: Set<string>;
}

export function storeDrops(commit: Commit, updates: DropUpdate[], removals: string[]): StoredDrops {
  const stored: StoredDrops = {
    touched: new Set([...updates.map(({ file }) => file), ...removals]),
    changed: new Set(),
    relinked: new Set(),
    releasedKeys: new Set(),
    folders: new Set(),
  };
  const outdating = updates.filter(({ file, hash }) => commit.row(file)?.hash !== hash);
  const arrived = updates.map(({ file }) => file).filter((file) => !commit.row(file));
  for (const update of updates) storeDrop(commit, update, stored);
  const orphans = updates.filter(({ failure }) => failure).map(({ file }) => file);
  const inherited = new Set(updates.map(({ renamedFrom, hash }) => `${renamedFrom}\n${hash}`));
  for (const file of removals) {
    const { hash = '' } = commit.row(file) ?? {};
    // A bad drop that was moved by copying may have been seen at its new place already.
    if (!inherited.has(`${file}\n${hash}`) && trashIfBad(commit, file)) {
      orphans.push(...dropsWithoutGoodVersion(commit.catalog, hash));
    }
    withdraw(commit, file, stored);
    relinkPieces(commit, file, [], stored);
    replaceDependencies(commit.catalog, file, [], true);
    deleteKept(commit.catalog, file);
    commit.delete(file);
  }
  for (const file of orphans) giveLastGood(commit, file, stored);
  copyLastGood(commit, stored.touched);
  for (const { file, hash, root, failure } of outdating) {
    // An unknown entity is reported only once the parse is over.
    outdate(commit, file, hash, root, failure !== undefined && failure.code !== 'unknown-entity');
  }
  for (const file of removals) outdate(commit, file, '', '');
  redoForOtherCase(commit, updates, arrived, removals);
  stored.relinked = withDescendants(commit, stored.relinked);
  return stored;
}

/** Marks the drops that saw `target` other than it now is. */
export function outdate(commit: Commit, target: string, hash: string, root: string, mayBeBroken = false): void {
  for (const { file, stage } of outdatedBy(commit.catalog, target, { hash, root, mayBeBroken })) {
    commit.markRedo(file, stage === 'run' ? 'run' : 'read');
  }
}

/** Has a drop read again where it took entities from other masters than those it now has. */
export function checkEntitySources(commit: Commit, file: string): void {
  const entitySources = commit.row(file)?.entitySources;
  if (entitySources && entitySources !== JSON.stringify(entitySourcesOf(commit, file))) commit.markRedo(file, 'read');
}

function storeDrop(commit: Commit, update: DropUpdate, stored: StoredDrops): void {
  const { file, stamp, inode, hash, optionsId, success, failure, dependencies, entitySources, renamedFrom } = update;
  const old = commit.row(file);
  // Where two processes found the same content, the earlier time counts, and so they agree on the order.
  const seen = old?.hash === hash && !update.arrives ? Math.min(old.seen, update.seen) : update.seen;
  const lastGoodFile =
    failure && renamedFrom !== undefined && commit.row(renamedFrom)?.hash === hash ? renamedFrom : file;
  const lastGood = commit.row(lastGoodFile);
  const arrival = failure ? (lastGood?.arrival ?? null) : seen;
  const changed = success !== undefined || lastGoodFile !== file || arrival !== (old?.arrival ?? null);
  const record = changed ? (success?.record ?? commit.record(lastGoodFile)) : undefined;
  if (changed) withdraw(commit, file, stored);

  commit.saveRow({
    file,
    stamp,
    inode,
    hash,
    optionsId,
    seen,
    arrival,
    role: changed ? roleOf(file, record) : (old?.role ?? null),
    held: old?.held ?? 0,
    provisional: Number(update.provisional ?? false),
    fragment: old?.fragment ?? 0,
    displaced: old?.displaced ?? 0,
    hidden: old?.hidden ?? '[]',
    entitySources: dependencies ? (entitySources ? JSON.stringify(entitySources) : null) : (old?.entitySources ?? null),
    failure: failure ? JSON.stringify(failure) : null,
    redo: update.redo ?? null,
    // A run under another name may have given other results.
    digest: success?.digest ?? (lastGoodFile === file ? old?.digest : null) ?? null,
  });
  // A need to run it again may have come up while it was only being read.
  if (old?.redo === 'run' && !success && !failure) commit.markRedo(file, 'run');
  if (dependencies && (old || dependencies.length > 0)) {
    replaceDependencies(commit.catalog, file, dependencies, success !== undefined || failure !== undefined);
  }
  if (old && (success || lastGoodFile !== file)) deleteKept(commit.catalog, file);
  if (lastGoodFile !== file) renameKept(commit.catalog, lastGoodFile, file);
  if (record) saveRecord(commit, file, record, stored);
  if (failure) placeLastGood(commit, update, old?.optionsId !== optionsId, stored);
  if (failure || old?.failure) relinkPieces(commit, file, update.pieces ?? [], stored);
}

/** A last good version takes its place by the present rules, and by the present release. */
function placeLastGood(
  commit: Commit,
  { file, collation }: DropUpdate,
  hasNewOptions: boolean,
  stored: StoredDrops,
): void {
  const record = commit.record(file);
  if (!record || (record.collation === collation && !hasNewOptions)) return;
  commit.saveRecord(file, { ...record, collation });
  stored.relinked.add(file);
}

function relinkPieces(commit: Commit, file: string, pieces: string[], stored: StoredDrops): void {
  for (const target of replacePieces(commit.catalog, file, pieces)) stored.relinked.add(target);
}

/** Gives a bad drop the last good version that it had under a lost catalog, or before it was removed. */
function giveLastGood(commit: Commit, file: string, stored: StoredDrops): void {
  const row = commit.row(file);
  const lastGood = row?.arrival === null && !row.provisional ? recoverLastGood(commit, row) : undefined;
  if (!row || !lastGood) return;
  const { arrival, record } = lastGood;
  commit.saveRow({ ...row, arrival, role: roleOf(file, record) });
  saveRecord(commit, file, { ...record, warnings: record.warnings.map((one) => ({ ...one, file })) }, stored);
  stored.touched.add(file);
  stored.changed.add(file);
  // How its bad content is judged depends on what it was.
  commit.markRedo(file, 'run');
}

function saveRecord(commit: Commit, file: string, record: DropRecord, stored: StoredDrops): void {
  commit.saveRecord(file, record);
  saveLinks(commit.catalog, file, record);
  for (const target of targetsOf(commit.catalog, file)) stored.relinked.add(target);
}

/** Removes the unique keys and links of a drop's stored record. */
function withdraw(commit: Commit, file: string, stored: StoredDrops): void {
  stored.changed.add(file);
  const record = commit.wanted(file);
  if (!record) return;
  for (const { key } of uniqueKeysOf(record)) {
    deleteUniqueKey(commit.catalog, key, file);
    stored.releasedKeys.add(key);
  }
  for (const target of deleteLinks(commit.catalog, file)) stored.relinked.add(target);
  if (commit.row(file)?.role === 'master') stored.folders.add(folderOf(file));
}

/** A whole book takes in no chapter from beside it, unless it has the folder's URI and so cannot be apart from them. */
function roleOf(file: string, record: DropRecord | undefined): DropRow['role'] {
  const isApart = ({ role, piece, book }: TocContribution): boolean =>
    role === 'master' && piece !== undefined && book !== folderOf(file);
  const roles = record?.contributions.filter((one) => !isApart(one)).map(({ role }) => role) ?? [];
  return roles.includes('master') ? 'master' : roles.includes('loose') ? 'loose' : null;
}

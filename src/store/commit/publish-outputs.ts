import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stampAt } from '../../base/fs/stamp.js';
import { readIfHashIs } from '../../base/hash.js';
import {
  type Document,
  deleteDocument,
  documentsOf,
  findDocument,
  findKept,
  findPending,
  isKept,
  saveDocument,
  saveKept,
  savePending,
} from '../../catalog/tables/documents.js';
import { savePastDocument } from '../../catalog/tables/history.js';
import { placesOf } from '../../catalog/tables/toc-rows.js';
import type { OutputLocation } from '../../toc/record.js';
import { isAsset } from '../../toc/record.js';
import type { Commit } from './commit.js';
import type { DropUpdate } from './drop-update.js';

/** Gives each library path to the drop that won it, and notes the changes of files that follow as pending. */
export function scheduleOutputs(commit: Commit, moved: Set<string>, updates: DropUpdate[]): void {
  const { catalog } = commit;
  const fresh = new Map(updates.map(({ file, success }) => [file, success?.locations]));
  for (const locations of [...fresh.values()].flat()) {
    if (locations && 'staged' in locations) commit.garbage.add(locations.staged);
  }
  const failed = updates.filter(({ failure }) => failure).map(({ file }) => file);
  for (const file of new Set([...moved, ...failed])) keepIfNeeded(commit, file, fresh.get(file));

  const leaving = new Map(
    [...moved].flatMap((file) => documentsOf(catalog, file).map(({ path, hash }) => [path, hash])),
  );
  for (const file of moved) {
    for (const [index, output] of (commit.won(file)?.outputs ?? []).entries()) {
      leaving.delete(output.path);
      publish(commit, { ...output, file }, fresh.get(file)?.[index]);
    }
  }
  for (const [path, hash] of leaving) {
    deleteDocument(catalog, path);
    savePastDocument(catalog, path, hash);
    schedulePending(commit, path, null);
  }
}

/** Puts a document back from its kept copy, or else has its drop run again. */
export function restore(commit: Commit, { path, file, hash }: Document): void {
  const bytes = findKept(commit.catalog, file, hash);
  if (!bytes) {
    commit.markRedo(file, 'run');
    return;
  }
  const staged = commit.store.processLease.stage();
  writeFileSync(join(commit.store.data, staged), bytes);
  schedulePending(commit, path, staged);
}

function publish(commit: Commit, document: Document, locations: OutputLocation | undefined): void {
  const { catalog, store } = commit;
  const { path, file, hash } = document;
  const current = findDocument(catalog, path);
  const same = current?.hash === hash;
  if (!same || current.file !== file) saveDocument(catalog, document);
  if (current && !same) {
    savePastDocument(catalog, path, current.hash);
    for (const { book } of placesOf(catalog, path)) {
      commit.book(book).content = true;
      commit.book(book).pages.add(path);
    }
  }

  if (locations && 'staged' in locations) schedulePending(commit, path, locations.staged);
  else if (same) return;
  else if (findPending(catalog, path) || stampAt(join(store.library, path)) !== locations?.stamp) {
    restore(commit, document);
  }
}

/** Notes that a staged file is to be moved to a library path, or with none that the file there is to go. */
export function schedulePending(commit: Commit, path: string, staged: string | null): void {
  const superseded = findPending(commit.catalog, path)?.staged;
  if (superseded) commit.garbage.add(superseded);
  if (staged) commit.garbage.delete(staged);
  savePending(commit.catalog, { path, staged });
  commit.paths.add(path);
}

/** A bad drop's last good documents, and those of a drop that may come back, are copied into the catalog. */
function keepIfNeeded(commit: Commit, file: string, fresh: OutputLocation[] | undefined): void {
  const { catalog, store } = commit;
  const row = commit.row(file);
  const record = commit.record(file);
  if (!row || !record || !(row.failure || row.displaced || row.fragment)) return;
  // An asset can be of any size, and the inbox has it.
  if (isAsset(record)) return;
  for (const [index, { path, hash }] of record.outputs.entries()) {
    if (isKept(catalog, file, hash)) continue;
    const locations = fresh?.[index];
    const staged = locations && 'staged' in locations ? locations.staged : findPending(catalog, path)?.staged;
    const bytes =
      (staged && readIfHashIs(join(store.data, staged), hash)) || readIfHashIs(join(store.library, path), hash);
    // Where nothing can be kept, the drop is run again when it is wanted.
    if (bytes) saveKept(catalog, file, hash, bytes);
  }
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../base/hash.js';
import { stampAt } from '../../base/stamp.js';
import type { Whereabouts } from '../../toc/record.js';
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
} from '../documents.js';
import { placesOf } from '../rows.js';
import type { Commit } from './commit.js';
import type { DropUpdate } from './store-drops.js';

/** Gives each library path to the drop that won it, and notes the changes of files that follow as pending. */
export function publishOutputs(commit: Commit, moved: Set<string>, updates: DropUpdate[]): void {
  const { catalog } = commit;
  const fresh = new Map(updates.map(({ file, result }) => [file, result?.whereabouts]));
  for (const whereabouts of [...fresh.values()].flat()) {
    if (whereabouts && 'staged' in whereabouts) commit.garbage.add(whereabouts.staged);
  }
  const failed = updates.filter(({ failure }) => failure).map(({ file }) => file);
  for (const file of new Set([...moved, ...failed])) keepIfNeeded(commit, file, fresh.get(file));

  const leaving = new Set([...moved].flatMap((file) => documentsOf(catalog, file).map(({ path }) => path)));
  for (const file of moved) {
    for (const [index, output] of (commit.won(file)?.outputs ?? []).entries()) {
      leaving.delete(output.path);
      publish(commit, { ...output, file }, fresh.get(file)?.[index]);
    }
  }
  for (const path of leaving) {
    deleteDocument(catalog, path);
    schedule(commit, path, null);
  }
}

/** Puts a document back from its kept copy, or else has its drop run again. */
export function restore(commit: Commit, { path, file, hash }: Document): void {
  const bytes = findKept(commit.catalog, file, hash);
  if (!bytes) {
    commit.markRedo(file, 'run');
    return;
  }
  const staged = commit.library.presence.stage();
  writeFileSync(join(commit.library.data, staged), bytes);
  schedule(commit, path, staged);
}

function publish(commit: Commit, document: Document, whereabouts: Whereabouts | undefined): void {
  const { catalog, library } = commit;
  const { path, file, hash } = document;
  const current = findDocument(catalog, path);
  const same = current?.hash === hash;
  if (!same || current.file !== file) saveDocument(catalog, document);
  if (current && !same) for (const { book } of placesOf(catalog, path)) commit.book(book).content = true;

  if (whereabouts && 'staged' in whereabouts) schedule(commit, path, whereabouts.staged);
  else if (same) return;
  else if (findPending(catalog, path) || stampAt(join(library.folder, path)) !== whereabouts?.stamp) {
    restore(commit, document);
  }
}

function schedule(commit: Commit, path: string, staged: string | null): void {
  const superseded = findPending(commit.catalog, path)?.staged;
  if (superseded) commit.garbage.add(superseded);
  if (staged) commit.garbage.delete(staged);
  savePending(commit.catalog, { path, staged });
  commit.paths.add(path);
}

/** A bad drop's last good documents, and those of a drop that may come back, are copied into the catalog. */
function keepIfNeeded(commit: Commit, file: string, fresh: Whereabouts[] | undefined): void {
  const { catalog, library } = commit;
  const row = commit.row(file);
  const record = commit.record(file);
  if (!row || !record || !(row.failure || row.displaced || row.fragment)) return;
  // An asset can be of any size, and the inbox has it.
  if (record.verbatim && record.claims.length === 0) return;
  for (const [index, { path, hash }] of record.outputs.entries()) {
    if (isKept(catalog, file, hash)) continue;
    const whereabouts = fresh?.[index];
    const staged = whereabouts && 'staged' in whereabouts ? whereabouts.staged : findPending(catalog, path)?.staged;
    const bytes = (staged && readIf(join(library.data, staged), hash)) || readIf(join(library.folder, path), hash);
    if (bytes) saveKept(catalog, file, hash, bytes);
  }
}

function readIf(path: string, hash: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return hashOf(bytes) === hash ? bytes : undefined;
  } catch {
    // Nothing is kept, and so the drop is run again when it is wanted.
    return undefined;
  }
}

import { join } from 'node:path';
import { EMPTY_HASH, readIfHashIs } from '../../base/hash.js';
import { nameOf } from '../../base/names.js';
import { findKept, saveKept } from '../../catalog/tables/documents.js';
import type { DropRow } from '../../catalog/tables/drops.js';
import { type DropRecord, isAsset, type Output } from '../../toc/record.js';
import type { Commit } from '../commit/commit.js';
import {
  findInTrash,
  findLastGood,
  forgetLastGood,
  hasLastGoodFiles,
  type LastGood,
  saveLastGood,
  type TrashedDrop,
  trashLastGood,
} from './last-good-files.js';

/** Brings the copies outside the catalog into line with these drops, which were read or removed. */
export function copyLastGood(commit: Commit, files: Iterable<string>): void {
  const { data } = commit.store;
  const hasCopies = hasLastGoodFiles(data);
  for (const file of files) {
    const lastGood = lastGoodOf(commit, file);
    if (lastGood) saveLastGood(data, lastGood);
    else if (hasCopies && !commit.row(file)?.failure) forgetLastGood(data, file);
  }
}

/** Puts in the trash the last good version of a bad drop that is about to be removed. Says whether it had one. */
export function trashIfBad(commit: Commit, file: string): boolean {
  const { catalog, store } = commit;
  const lastGood = lastGoodOf(commit, file);
  const read = ({ path, hash }: Output): Buffer | undefined =>
    findKept(catalog, file, hash) ?? readIfHashIs(join(store.library, path), hash);
  const documents = lastGood && readDocuments(lastGood.record, read);
  if (documents) trashLastGood(store.data, (commit.row(file) as DropRow).hash, lastGood, documents);
  return documents !== undefined;
}

/** Finds a last good version for a bad drop that has none in the catalog, and keeps its documents there. */
export function recoverLastGood(commit: Commit, { file, hash }: DropRow): LastGood | undefined {
  const { catalog, store } = commit;
  const current = findLastGood(store.data, file);
  const trashed = current ? undefined : chooseFromTrash(findInTrash(store.data, hash), file, hash);
  const lastGood = current ?? trashed;
  const folder = trashed?.documents ?? store.library;
  const documents = lastGood && readDocuments(lastGood.record, (one) => readIfHashIs(join(folder, one.path), one.hash));
  if (!documents) return undefined;
  for (const output of lastGood.record.outputs)
    saveKept(catalog, file, output.hash, documents.get(output.path) as Buffer);
  if (trashed) commit.garbage.add(trashed.location);
  return lastGood;
}

/**
 * The one that was at this path; else one of this name, if all of those published the same and the content is enough to
 * go by. One drop can be in the trash under several paths, after a crash or after two moves in quick succession.
 */
function chooseFromTrash(trashed: TrashedDrop[], file: string, hash: string): TrashedDrop | undefined {
  const samePath = trashed.find((one) => one.file === file);
  if (samePath || hash === EMPTY_HASH) return samePath;
  const sameName = trashed.filter((one) => nameOf(one.file) === nameOf(file));
  return new Set(sameName.map(({ record }) => JSON.stringify(record.outputs))).size === 1 ? sameName[0] : undefined;
}

function lastGoodOf(commit: Commit, file: string): LastGood | undefined {
  const row = commit.row(file);
  const record = row?.failure ? commit.record(file) : undefined;
  return record && !isAsset(record) ? { file, arrival: row?.arrival ?? 0, record } : undefined;
}

/** By library path. Undefined unless all can be read. */
function readDocuments(
  { outputs }: DropRecord,
  read: (output: Output) => Buffer | undefined,
): Map<string, Buffer> | undefined {
  const documents = new Map<string, Buffer>();
  for (const output of outputs) {
    const bytes = read(output);
    if (!bytes) return undefined;
    documents.set(output.path, bytes);
  }
  return documents;
}

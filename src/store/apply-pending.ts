import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, moveInto } from '../base/fs/files.js';
import { stampAt } from '../base/fs/stamp.js';
import { folderOf } from '../base/names.js';
import {
  allPending,
  deletePending,
  findPending,
  type PendingChange,
  saveDocumentStamp,
} from '../catalog/tables/documents.js';
import { removeFile } from '../library/remove-file.js';
import type { Store } from './store.js';

/**
 * Makes committed changes in the library: those to `paths`, or all. It can be repeated, so after a crash any
 * process finishes the work; and it holds the catalog, so that a slow process cannot undo a quicker one's.
 * Returns the error for each path that failed, whose change stays pending.
 */
export function applyPending(store: Store, paths?: Iterable<string>): Promise<Map<string, unknown>> {
  const { catalog } = store;
  return catalog.write(() => {
    const changes = paths ? [...paths].flatMap((path) => findPending(catalog, path) ?? []) : allPending(catalog);
    // A removal may clear the way for a folder or a file of the same name.
    changes.sort((a, b) => Number(a.staged !== null) - Number(b.staged !== null));
    const failures = new Map<string, unknown>();
    const folders = new Set<string>();
    for (const change of changes) {
      try {
        apply(store, change, folders);
        deletePending(catalog, change.path);
      } catch (error) {
        failures.set(change.path, error);
      }
    }
    return failures;
  });
}

function apply(store: Store, { path, staged }: PendingChange, made: Set<string>): void {
  if (staged === null) {
    removeFile(store.library, path);
    return;
  }
  const source = join(store.data, staged);
  const target = join(store.library, path);
  const folder = folderOf(path);
  try {
    if (!made.has(folder)) makeFolder(store.library, folder);
    made.add(folder);
    moveInto(source, target, store.processLease.id);
    saveDocumentStamp(store.catalog, path, stampAt(target));
  } catch (error) {
    // With the staged file gone, the move was made before a crash. If it was not, the next sweep finds the gap.
    if (existsSync(source)) throw error;
  }
}

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, SettingError } from '../base/errors.js';
import { Catalog } from '../catalog/catalog.js';
import { Locks } from '../catalog/locks.js';
import { ProcessLease } from './process-lease.js';

export const CATALOG_NAME = 'catalog.db';

/** The library and the catalog, which are always changed together. `library` and `data` are absolute paths. */
export interface Store {
  library: string;
  data: string;
  catalog: Catalog;
  locks: Locks;
  processLease: ProcessLease;
}

export async function openStore(library: string, data: string): Promise<Store> {
  try {
    mkdirSync(library, { recursive: true });
    const catalog = new Catalog(join(data, CATALOG_NAME));
    const processLease = new ProcessLease(data, catalog);
    await processLease.enter();
    return { library, data, catalog, locks: new Locks(catalog), processLease };
  } catch (error) {
    if (error instanceof SettingError) throw error;
    const path = error instanceof Error && 'path' in error ? error.path : data;
    throw new SettingError(`cannot use ${path}: ${causeOf(error)}`, { cause: error });
  }
}

export function closeStore({ processLease, catalog }: Store): void {
  try {
    processLease.leave();
  } finally {
    catalog.close();
  }
}

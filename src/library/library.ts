import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, SettingError } from '../base/errors.js';
import { Catalog } from './catalog.js';
import { Locks } from './locks.js';
import { Presence } from './presence.js';

export const CATALOG_NAME = 'catalog.db';

/** The library folder, and all that keeps it right. */
export interface Library {
  folder: string;
  data: string;
  catalog: Catalog;
  locks: Locks;
  presence: Presence;
}

export async function openLibrary(folder: string, data: string): Promise<Library> {
  try {
    mkdirSync(folder, { recursive: true });
    const catalog = new Catalog(join(data, CATALOG_NAME));
    const presence = new Presence(data, catalog);
    await presence.enter();
    return { folder, data, catalog, locks: new Locks(catalog), presence };
  } catch (error) {
    if (error instanceof SettingError) throw error;
    const path = error instanceof Error && 'path' in error ? error.path : data;
    throw new SettingError(`cannot use ${path}: ${causeOf(error)}`, { cause: error });
  }
}

export function closeLibrary({ presence, catalog }: Library): void {
  try {
    presence.leave();
  } finally {
    catalog.close();
  }
}

import type { Catalog } from '../catalog.js';

/** The inbox, as the folder '', or a mount point within it. */
export interface Root {
  folder: string;
  /** As it was when last trusted. */
  identity: string;
  /** That of a folder in its place whose files are taken, though its deletions are held. */
  accepted: string | null;
}

/** Each comes before those within it. */
export function listRoots(catalog: Catalog): Root[] {
  return catalog.all('SELECT folder, identity, accepted FROM roots ORDER BY folder');
}

export function replaceRoots(catalog: Catalog, roots: Root[]): void {
  catalog.run('DELETE FROM roots');
  for (const root of roots) catalog.run('INSERT INTO roots VALUES (:folder, :identity, :accepted)', root);
}

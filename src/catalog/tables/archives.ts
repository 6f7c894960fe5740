import type { Catalog } from '../catalog.js';

/** Whether an earlier release, which read no archives, published this very file as an asset. */
export function isAssetArchive(catalog: Catalog, file: string, hash: string): boolean {
  return catalog.get('SELECT 1 FROM asset_archives WHERE file = ? AND hash = ?', file, hash) !== undefined;
}

export function forgetAssetArchive(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM asset_archives WHERE file = ?', file);
}

export function listArchives(catalog: Catalog): string[] {
  return catalog.column("SELECT file FROM drops WHERE file LIKE '%.zip' OR file LIKE '%.epub'");
}

/** The drops in a folder, at any depth. `0` is the character after the slash. */
export function dropsBelow(catalog: Catalog, folder: string): { file: string; stamp: string }[] {
  return catalog.all('SELECT file, stamp FROM drops WHERE file > ? AND file < ?', `${folder}/`, `${folder}0`);
}

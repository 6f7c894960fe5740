import type { Dependency } from '../../toc/record.js';
import type { Catalog } from '../catalog.js';

/** `ran` is false where the stylesheet was not run, so that what it read last time still holds. */
export function replaceDependencies(catalog: Catalog, file: string, dependencies: Dependency[], ran: boolean): void {
  catalog.run(`DELETE FROM dependencies WHERE file = ? AND (? OR stage != 'run')`, file, Number(ran));
  for (const { stage, target, signature } of dependencies) {
    catalog.run('INSERT OR REPLACE INTO dependencies VALUES (?, ?, ?, ?)', file, stage, target, signature);
  }
}

/** The drops that saw `target` other than it now is. */
export function outdatedBy(
  catalog: Catalog,
  target: string,
  now: { hash: string; root: string },
): Pick<Dependency & { file: string }, 'file' | 'stage'>[] {
  const sql = `SELECT file, stage FROM dependencies WHERE target = ? AND signature != iif(stage = 'peek', ?, ?)`;
  return catalog.all(sql, target, now.root, now.hash);
}

/** Every lookup file that a run has read. It steps through the index, so its cost is that of the answer. */
export function lookupFiles(catalog: Catalog): string[] {
  const next = `SELECT min(target) FROM dependencies WHERE target > ? AND target < '0'`;
  const files: string[] = [];
  for (let file = catalog.value<string>(next, '/'); file; file = catalog.value<string>(next, file)) files.push(file);
  return files;
}

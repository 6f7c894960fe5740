import { foldCase } from '../../base/names.js';
import { fitsSignature, type Peeked } from '../../toc/peek-signature.js';
import type { Dependency } from '../../toc/record.js';
import type { Catalog } from '../catalog.js';

/** `ran` is false where the stylesheet was not run, so that what it read last time still holds. */
export function replaceDependencies(catalog: Catalog, file: string, dependencies: Dependency[], ran: boolean): void {
  catalog.run(`DELETE FROM dependencies WHERE file = ? AND (? OR stage != 'run')`, file, Number(ran));
  for (const { stage, target, signature } of dependencies) {
    catalog.run(
      'INSERT OR REPLACE INTO dependencies VALUES (?, ?, ?, ?, ?)',
      file,
      stage,
      target,
      signature,
      foldCase(target),
    );
  }
}

/** The drops that saw `target` other than it now is. */
export function outdatedBy(
  catalog: Catalog,
  target: string,
  now: Peeked & { hash: string },
): Pick<Dependency & { file: string }, 'file' | 'stage'>[] {
  const sql = `SELECT file, stage, signature FROM dependencies WHERE target = ? AND (stage = 'peek' OR signature != ?)`;
  return catalog
    .all<Dependency & { file: string }>(sql, target, now.hash)
    .filter(({ stage, signature }) => stage !== 'peek' || !fitsSignature(signature, now));
}

/** How an absolute path begins on Windows: a UNC path, or a drive. */
const WINDOWS_ROOTS = [
  '\\\\',
  ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'].map((drive) => `${drive}:\\`),
];

/**
 * Every lookup file that a run has read: the targets that are absolute paths.
 * It steps through the index, so its cost is that of the answer.
 */
export function lookupFiles(catalog: Catalog, platform: NodeJS.Platform = process.platform): string[] {
  const sql = 'SELECT min(target) FROM dependencies WHERE target > ? AND target < ?';
  const files: string[] = [];
  for (const root of platform === 'win32' ? WINDOWS_ROOTS : ['/']) {
    const after = (path: string): string | undefined => catalog.value(sql, path, `${root}\u{10ffff}`);
    for (let file = after(root); file; file = after(file)) files.push(file);
  }
  return files;
}

import { foldCase } from '../../base/names.js';
import type { Catalog } from '../catalog.js';

// Queries over both kinds of reference from a drop to another file: `links` and `dependencies`.

/** The drops that refer to a path that is this one in other letter case. */
export function referrersInOtherCase(catalog: Catalog, path: string): string[] {
  const sql = `SELECT file FROM links WHERE folded = :folded AND target != :path
    UNION SELECT file FROM dependencies WHERE folded = :folded AND target != :path`;
  return catalog.column(sql, { path, folded: foldCase(path) });
}

/** The paths that a drop refers to and that are no drops. */
export function missingTargetsOf(catalog: Catalog, file: string): string[] {
  const sql = `SELECT target FROM (SELECT target FROM links WHERE file = :file UNION SELECT target FROM dependencies WHERE file = :file)
    WHERE NOT EXISTS (SELECT 1 FROM drops WHERE drops.file = target)`;
  return catalog.column(sql, { file });
}

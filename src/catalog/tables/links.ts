import { foldCase } from '../../base/names.js';
import { divisionsOf } from '../../toc/entry.js';
import { type DropRecord, entriesOf } from '../../toc/record.js';
import type { Catalog } from '../catalog.js';

/** A master `lists` its chapters; any drop `includes` its fragments. */
export type LinkKind = 'lists' | 'includes';

/** The position of the links that a drop's bad version has. The others are those of its last good version. */
const BAD_VERSION = -1;
/** The position of an `includes` link to a file that the drop only takes pieces from. */
export const REUSED = -2;

export function saveLinks(catalog: Catalog, file: string, record: DropRecord): void {
  for (const target of record.fragments) if (target !== file) saveLink(catalog, file, 'includes', target, 0);
  for (const target of record.reused ?? []) if (target !== file) saveLink(catalog, file, 'includes', target, REUSED);
  for (const [position, { entry }] of entriesOf(record).entries()) {
    for (const { lists } of divisionsOf(entry))
      if (lists !== undefined) saveLink(catalog, file, 'lists', lists, position);
  }
}

/** Makes these the pieces of a drop's bad version. Returns the old ones and the new. */
export function replacePieces(catalog: Catalog, file: string, pieces: string[]): string[] {
  const old = catalog.column<string>(
    'DELETE FROM links WHERE file = ? AND position = ? RETURNING target',
    file,
    BAD_VERSION,
  );
  for (const target of pieces) if (target !== file) saveLink(catalog, file, 'includes', target, BAD_VERSION);
  return [...old, ...pieces];
}

function saveLink(catalog: Catalog, file: string, kind: LinkKind, target: string, position: number): void {
  catalog.run('INSERT OR IGNORE INTO links VALUES (?, ?, ?, ?, ?)', file, kind, target, position, foldCase(target));
}

/** Returns the targets of the links that were there. */
export function deleteLinks(catalog: Catalog, file: string): string[] {
  return catalog.column('DELETE FROM links WHERE file = ? RETURNING target', file);
}

export function targetsOf(catalog: Catalog, file: string): string[] {
  return catalog.column('SELECT target FROM links WHERE file = ?', file);
}

export interface DropLink {
  file: string;
  kind: LinkKind;
  /** Of the top-level entry that holds it. */
  position: number;
  /** Its drop is neither displaced nor a fragment. */
  live: number;
}

export function linksTo(catalog: Catalog, target: string): DropLink[] {
  return catalog.all(
    `SELECT file, kind, position, NOT (fragment OR displaced) AS live
     FROM links JOIN drops USING (file) WHERE target = ? ORDER BY file`,
    target,
  );
}

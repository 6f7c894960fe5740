import { isInFolder } from '../../base/names.js';
import type { Catalog } from '../catalog.js';

/** Makes these the files that a drop links to. Returns the old ones and the new. */
export function replaceAttachments(catalog: Catalog, file: string, targets: string[]): string[] {
  const old = catalog.column<string>('SELECT target FROM attachments WHERE file = ?', file);
  if (old.length > 0) catalog.run('DELETE FROM attachments WHERE file = ?', file);
  for (const target of targets) catalog.run('INSERT OR IGNORE INTO attachments VALUES (?, ?)', file, target);
  return [...old, ...targets];
}

/** Whether a chapter links to a file. With `outside`, only chapters that are not in that folder count. */
export function isAttachment(catalog: Catalog, target: string, outside?: string): boolean {
  if (outside === undefined) return catalog.get('SELECT 1 FROM attachments WHERE target = ?', target) !== undefined;
  const files = catalog.column<string>('SELECT file FROM attachments WHERE target = ?', target);
  return files.some((file) => !isInFolder(outside, file));
}

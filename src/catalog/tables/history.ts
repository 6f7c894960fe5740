import type { BookMetadata } from '../../toc/parent/book-metadata.js';
import type { Catalog } from '../catalog.js';

// What Catchword once wrote in the library. A restored backup, or an editor's stale buffer, can bring it back.

export function savePastDocument(catalog: Catalog, path: string, hash: string): void {
  catalog.run('INSERT OR REPLACE INTO past_documents VALUES (?, ?, ?)', path, hash, Date.now());
}

export function hasPastDocuments(catalog: Catalog, path: string): boolean {
  return catalog.get('SELECT 1 FROM past_documents WHERE path = ?', path) !== undefined;
}

/** When this content was replaced or removed at this path; undefined where it never stood there. */
export function replacedAt(catalog: Catalog, path: string, hash: string): number | undefined {
  return catalog.value('SELECT replaced_at FROM past_documents WHERE path = ? AND hash = ?', path, hash);
}

export function deletePastDocuments(catalog: Catalog, path: string): void {
  catalog.run('DELETE FROM past_documents WHERE path = ?', path);
}

export function savePastMetadata(catalog: Catalog, book: string, metadata: BookMetadata): void {
  catalog.run('INSERT OR REPLACE INTO past_metadata VALUES (?, ?, ?)', book, JSON.stringify(metadata), Date.now());
}

export function pastMetadataOf(catalog: Catalog, book: string): BookMetadata[] {
  return catalog
    .column<string>('SELECT metadata FROM past_metadata WHERE book = ?', book)
    .map((json) => JSON.parse(json));
}

export function findSetAside(catalog: Catalog, book: string): BookMetadata {
  return JSON.parse(catalog.value<string>('SELECT metadata FROM set_aside WHERE book = ?', book) ?? '{}');
}

export function saveSetAside(catalog: Catalog, book: string, metadata: BookMetadata): void {
  if (Object.keys(metadata).length === 0) catalog.run('DELETE FROM set_aside WHERE book = ?', book);
  else catalog.run('INSERT OR REPLACE INTO set_aside VALUES (?, ?)', book, JSON.stringify(metadata));
}

/** Remembers that an entry of this name was once Catchword's own, or was purged. */
export function retireName(catalog: Catalog, book: string, name: string): void {
  catalog.run('INSERT OR REPLACE INTO retired VALUES (?, ?, ?)', book, name, Date.now());
}

export function retiredAt(catalog: Catalog, book: string, name: string): number | undefined {
  return catalog.value('SELECT retired_at FROM retired WHERE book = ? AND name = ?', book, name);
}

export function forgetHistoryBefore(catalog: Catalog, time: number): void {
  catalog.run('DELETE FROM past_documents WHERE replaced_at < ?', time);
  catalog.run('DELETE FROM past_metadata WHERE written_at < ?', time);
  catalog.run('DELETE FROM retired WHERE retired_at < ?', time);
}

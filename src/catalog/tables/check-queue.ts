import type { Catalog } from '../catalog.js';

// What the check of references has yet to do. Triggers note every change in `check_changes`, once a check has begun.

/** What a page waits for. */
export const CHECK_STEP = { done: 0, resolve: 1, read: 2 } as const;
export type CheckStep = (typeof CHECK_STEP)[keyof typeof CHECK_STEP];

/** A document in one of its books. */
export interface CheckedPage {
  id: number;
  path: string;
  book: string;
  step: CheckStep;
  /** Of what it was last read from; null where it must be read again. */
  signature: string | null;
}

export function readCheckState(catalog: Catalog): { edition: string; turn: number } | undefined {
  return catalog.get('SELECT edition, turn FROM check_state');
}

export function nextCheckTurn(catalog: Catalog): void {
  catalog.run('UPDATE check_state SET turn = turn + 1');
}

/** Has every page read with this edition. Their findings stand until then. */
export function beginCheck(catalog: Catalog, edition: string): void {
  if (catalog.run('UPDATE check_state SET edition = ?', edition).changes > 0) readPagesAgain(catalog);
  else {
    catalog.run('INSERT INTO check_state VALUES (?, 0)', edition);
    catalog.run('INSERT OR IGNORE INTO check_pages (path, book) SELECT path, book FROM toc JOIN pages ON toc = id');
  }
}

/** Those of one book, or all. */
export function readPagesAgain(catalog: Catalog, book?: string): void {
  catalog.run('UPDATE check_pages SET step = 2, signature = NULL WHERE book = coalesce(?, book)', book ?? null);
  nextCheckTurn(catalog);
}

/** The pages that could not be read, perhaps only for a limit that was too low or a machine that was too busy. */
export function failedPages(catalog: Catalog): CheckedPage[] {
  const files = `SELECT file FROM problems WHERE severity = 'warning' AND code = 'check-failed'`;
  const pages = `SELECT page FROM check_findings WHERE file IN (${files}) AND code = 'check-failed'`;
  return catalog.all(`SELECT * FROM check_pages WHERE id IN (${pages})`);
}

export function countPathChanges(catalog: Catalog): number {
  return catalog.value<number>('SELECT count(DISTINCT path) FROM check_changes') ?? 0;
}

export function hasPathChanges(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM check_changes') !== undefined;
}

export function takePathChanges(catalog: Catalog, limit: number): { path: string; content: number }[] {
  const some = 'SELECT path, content FROM check_changes LIMIT ?';
  return catalog.all(`DELETE FROM check_changes WHERE (path, content) IN (${some}) RETURNING path, content`, limit);
}

export function countCheckedPages(catalog: Catalog): number {
  return catalog.value<number>('SELECT count(*) FROM check_pages') ?? 0;
}

export function countWaitingPages(catalog: Catalog): { waiting: number; unread: number } {
  const sql = 'SELECT count(*) AS waiting, total(step = 2) AS unread FROM check_pages WHERE step > 0';
  return catalog.get(sql) as { waiting: number; unread: number };
}

/** Book by book, and in each those first that are to be read. */
export function waitingPages(catalog: Catalog, limit: number): CheckedPage[] {
  return catalog.all('SELECT * FROM check_pages WHERE step > 0 ORDER BY book, step DESC LIMIT ?', limit);
}

export function checkedPagesAt(catalog: Catalog, path: string): CheckedPage[] {
  return catalog.all('SELECT * FROM check_pages WHERE path = ? ORDER BY book', path);
}

/** Adds the page if it is new. */
export function queuePage(catalog: Catalog, path: string, book: string): void {
  catalog.run('INSERT INTO check_pages (path, book) VALUES (?, ?) ON CONFLICT DO UPDATE SET step = 2', path, book);
}

export function saveCheckedPage(catalog: Catalog, { id, step, signature }: CheckedPage): void {
  catalog.run('UPDATE check_pages SET step = ?, signature = ? WHERE id = ?', step, signature, id);
}

export function deleteCheckedPage(catalog: Catalog, page: number): void {
  catalog.run('DELETE FROM check_pages WHERE id = ?', page);
  catalog.run('DELETE FROM check_needs WHERE page = ?', page);
  catalog.run('DELETE FROM check_readings WHERE page = ?', page);
}

/** Makes these the things whose change sends a page back to `step`. */
export function replaceNeeds(catalog: Catalog, page: number, step: CheckStep, needs: Iterable<string>): void {
  catalog.run('DELETE FROM check_needs WHERE page = ? AND step = ?', page, step);
  for (const need of needs) catalog.run('INSERT OR IGNORE INTO check_needs VALUES (?, ?, ?)', need, step, page);
}

export function resolveAgainFor(catalog: Catalog, need: string): void {
  const pages = 'SELECT page FROM check_needs WHERE need = ? AND step = 1';
  catalog.run(`UPDATE check_pages SET step = 1 WHERE id IN (${pages}) AND step = 0`, need);
}

export function readAgainFor(catalog: Catalog, need: string): void {
  const pages = 'SELECT page FROM check_needs WHERE need = ? AND step = 2';
  catalog.run(`UPDATE check_pages SET step = 2, signature = NULL WHERE id IN (${pages})`, need);
}

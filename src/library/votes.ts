import type { Vote } from '../toc/head.js';
import type { Placement } from '../toc/place-entries.js';
import type { Catalog } from './catalog.js';

export function saveVotes(catalog: Catalog, owner: string, { book, position, votes }: Placement): void {
  for (const { rank, master, head, file } of votes) {
    const values = [owner, position, rank, book, Number(master), JSON.stringify(head), file];
    catalog.run('INSERT INTO votes VALUES (?, ?, ?, ?, ?, ?, ?)', values);
  }
}

/** Returns the books that they were cast in. */
export function deleteVotes(catalog: Catalog, owner: string, position?: number): string[] {
  if (position === undefined) return catalog.column('DELETE FROM votes WHERE owner = ? RETURNING book', owner);
  return catalog.column('DELETE FROM votes WHERE owner = ? AND position = ? RETURNING book', owner, position);
}

/** Masters first, then in the book's order. */
export function tallyVotes(catalog: Catalog, book: string): Vote[] {
  return [true, false].flatMap((master) => {
    const where = 'FROM votes WHERE book = :book AND master = :master';
    const values = { book, master: Number(master) };
    // Nearly always all chapters agree, and the two ends of the index show that with no counting.
    const first = catalog.value<string | null>(`SELECT min(head) ${where}`, values);
    if (!first) return [];
    const tally =
      first === catalog.value(`SELECT max(head) ${where}`, values)
        ? [{ head: first, count: 1 }]
        : catalog.all<{ head: string; count: number }>(
            `SELECT head, count(*) AS count ${where} GROUP BY head ORDER BY min(rank)`,
            values,
          );
    return tally.map(({ head, count }) => ({ head: JSON.parse(head), count, master }));
  });
}

export function votersFor(catalog: Catalog, book: string, { head }: Vote): string[] {
  const sql = 'SELECT DISTINCT file FROM votes WHERE book = ? AND master = 0 AND head = ?';
  return catalog.column(sql, book, JSON.stringify(head));
}

/** Every drop that has a say in a book. */
export function votersIn(catalog: Catalog, book: string): string[] {
  return catalog.column('SELECT DISTINCT file FROM votes WHERE book = ?', book);
}

import { LAST } from '../../toc/collation.js';
import { KEYED } from '../../toc/order/book-order.js';
import type { MetadataCandidate } from '../../toc/parent/book-metadata.js';
import type { Placement } from '../../toc/place-entries.js';
import type { Catalog } from '../catalog.js';

export function saveCandidates(catalog: Catalog, owner: string, { book, position, candidates }: Placement): void {
  for (const { rank, master, metadata, file } of candidates) {
    const values = [owner, position, rank, book, Number(master), JSON.stringify(metadata), file];
    catalog.run('INSERT INTO metadata_candidates VALUES (?, ?, ?, ?, ?, ?, ?)', values);
  }
}

/** Returns the books that they were for. */
export function deleteCandidates(catalog: Catalog, owner: string, position?: number): string[] {
  // RETURNING sets up a temporary table, which a new drop has no need of.
  if (!catalog.get('SELECT 1 FROM metadata_candidates WHERE owner = ?', owner)) return [];
  if (position === undefined)
    return catalog.column('DELETE FROM metadata_candidates WHERE owner = ? RETURNING book', owner);
  return catalog.column(
    'DELETE FROM metadata_candidates WHERE owner = ? AND position = ? RETURNING book',
    owner,
    position,
  );
}

/** Those of one entry whose ranks begin so. Returns the books that they were for. */
export function deleteCandidatesUnder(catalog: Catalog, owner: string, position: number, prefix: string): string[] {
  const sql =
    'DELETE FROM metadata_candidates WHERE owner = ? AND position = ? AND rank >= ? AND rank < ? RETURNING book';
  return catalog.column(sql, owner, position, prefix, prefix + LAST);
}

/** The rank of the first row that a candidate's entry has in its book. */
const ROW_RANK = `(SELECT min(toc.rank) FROM toc INDEXED BY toc_by_owner
  WHERE toc.owner = metadata_candidates.owner AND toc.position = metadata_candidates.position)`;

/** Masters first, then by the candidates' own ranks; or at more cost `inBookOrder`, once the rows are in that. */
export function countCandidates(catalog: Catalog, book: string, inBookOrder = false): MetadataCandidate[] {
  // The rows that a master lists keep their ranks.
  const order = inBookOrder ? `min(iif(rank < '${KEYED}', rank, coalesce(${ROW_RANK}, rank))), min(rank)` : 'min(rank)';
  return [true, false].flatMap((master) => {
    const where = 'FROM metadata_candidates WHERE book = :book AND master = :master';
    const values = { book, master: Number(master) };
    // Nearly always all chapters agree, and the two ends of the index show that with no counting.
    const first = catalog.value<string | null>(`SELECT min(metadata) ${where}`, values);
    if (!first) return [];
    const counted =
      first === catalog.value(`SELECT max(metadata) ${where}`, values)
        ? [{ metadata: first, count: 1 }]
        : catalog.all<{ metadata: string; count: number }>(
            `SELECT metadata, count(*) AS count ${where} GROUP BY metadata ORDER BY ${order}`,
            values,
          );
    return counted.map(({ metadata, count }) => ({ metadata: JSON.parse(metadata), count, master }));
  });
}

export function dropsProposing(catalog: Catalog, book: string, { metadata }: MetadataCandidate): string[] {
  const sql = 'SELECT DISTINCT file FROM metadata_candidates WHERE book = ? AND master = 0 AND metadata = ?';
  return catalog.column(sql, book, JSON.stringify(metadata));
}

/** Every drop that gives a book entries or metadata. */
export function dropsInBook(catalog: Catalog, book: string): string[] {
  return catalog.column('SELECT DISTINCT file FROM metadata_candidates WHERE book = ?', book);
}

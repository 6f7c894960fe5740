import type { Database } from 'better-sqlite3';
import type { Hit, Hits } from '../site/search-results.js';
import { makeSnippet } from './make-snippet.js';
import { matchExpression, parseQuery } from './parse-query.js';
import type { Query } from './search-task.js';

const TITLE_WEIGHT = 10;

const MATCHING = `FROM terms CROSS JOIN passages ON passages.id = terms.rowid CROSS JOIN documents ON documents.id = document
  WHERE terms MATCH :match AND (:book IS NULL OR book = :book)`;

/** Best first. Ties go by position, so that the order does not depend on the order of indexing. */
export function findHits(index: Database, { q, book, offset, limit }: Query): Hits {
  const phrases = parseQuery(q);
  if (phrases.length === 0) return { total: 0, hits: [] };
  const values = { match: matchExpression(phrases), book: book ?? null };
  const total = index.prepare(`SELECT count(*) ${MATCHING}`).pluck().get(values) as number;
  const rows = index
    .prepare(
      `SELECT passages.id, book, path, fragment, passages.title, documents.title AS chapter ${MATCHING}
       ORDER BY bm25(terms, ${TITLE_WEIGHT}, 1), book, path, passages.id LIMIT :limit OFFSET :offset`,
    )
    .all({ ...values, limit, offset }) as (Omit<Hit, 'snippet'> & { id: number })[];
  const textOf = index.prepare<[number], string>('SELECT text FROM texts WHERE id = ?').pluck();
  const hits = rows.map(({ id, ...hit }) => {
    const [inText = '', inTitle = ''] = [textOf.get(id) ?? '', hit.title].map((text) => makeSnippet(text, phrases));
    // A snippet always shows why it is a hit.
    const snippet = inText.includes('<mark>') ? inText : [inTitle, inText].filter(Boolean).join(' — ');
    return { ...hit, snippet };
  });
  return { total, hits };
}

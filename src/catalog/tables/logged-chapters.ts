import type { Catalog } from '../catalog.js';

export interface ChapterPlace {
  book: string;
  path: string;
}

/** A chapter of a book, as far as the log of changes cares. */
export interface LoggedChapter extends ChapterPlace {
  title: string;
  /** Null where no drop owns the document. */
  hash: string | null;
  /** What the book makes of it. Null where that is not known. */
  variant: string | null;
  /** JSON: the texts by which it is known again at another place. */
  origins: string;
}

/** As the TOC has it now, with the drop that owns it. */
export function findPresentChapter(
  catalog: Catalog,
  { book, path }: ChapterPlace,
): (Omit<LoggedChapter, 'origins'> & { file: string | null }) | undefined {
  return catalog.get(
    `SELECT book, path, title, hash, coalesce(variant, '') AS variant, file
     FROM pages CROSS JOIN toc ON id = toc LEFT JOIN documents USING (path)
     WHERE path = ? AND book = ? ORDER BY rank, number LIMIT 1`,
    path,
    book,
  );
}

export function findLoggedChapter(catalog: Catalog, { book, path }: ChapterPlace): LoggedChapter | undefined {
  return catalog.get('SELECT * FROM logged_chapters WHERE book = ? AND path = ?', book, path);
}

export function saveLoggedChapter(catalog: Catalog, chapter: LoggedChapter): void {
  const { book, path, title, hash, variant, origins } = chapter;
  catalog.run(
    'INSERT OR REPLACE INTO logged_chapters VALUES (?, ?, ?, ?, ?, ?)',
    book,
    path,
    title,
    hash,
    variant,
    origins,
  );
}

export function deleteLoggedChapter(catalog: Catalog, { book, path }: ChapterPlace): void {
  catalog.run('DELETE FROM logged_chapters WHERE book = ? AND path = ?', book, path);
}

import type { Catalog } from '../../../catalog/catalog.js';
import { findBook } from '../../../catalog/tables/books.js';
import { recentWithHashes } from '../../../catalog/tables/changes.js';
import type { ChapterPlace, LoggedChapter } from '../../../catalog/tables/logged-chapters.js';
import { deleteRedirect, hasRedirects, saveRedirect } from '../../../catalog/tables/redirects.js';
import { placesOf } from '../../../catalog/tables/toc-rows.js';
import type { Comings } from './find-moves.js';

/** A copy and a deletion of the same content that are this close are one move. */
const MOVE_MS = 3_600_000;
const MOST_SEARCHED = 20_000;

/** Has the addresses that chapters and books have left lead to their new ones. */
export function updateRedirects(catalog: Catalog, { moves, added, removed }: Comings): void {
  const arrived = [...added, ...moves.map(({ to }) => to)];
  if (arrived.length > 0 && hasRedirects(catalog)) {
    for (const path of new Set(arrived.flatMap(({ book, path }) => [book, path]))) deleteRedirect(catalog, path);
  }
  const isListed = (path: string): boolean => placesOf(catalog, path).length > 0;
  const inTwoSteps = [
    ...withTwins(catalog, added, 'removed').map(([to, from]) => ({ from, to })),
    ...withTwins(catalog, removed, 'added').map(([from, to]) => ({ from, to })),
  ];
  const books = new Map<string, string>();
  for (const { from, to } of [...inTwoSteps.filter(({ to }) => isListed(to.path)), ...moves]) {
    if (!isListed(from.path)) saveRedirect(catalog, from.path, to.path);
    books.set(from.book, to.book);
  }
  for (const [from, to] of books) {
    if (!findBook(catalog, from) && findBook(catalog, to)) saveRedirect(catalog, from, to);
  }
}

/** Pairs chapters with those of the same content that an earlier commit has added or removed. */
function withTwins(
  catalog: Catalog,
  chapters: LoggedChapter[],
  type: 'added' | 'removed',
): [ChapterPlace, ChapterPlace][] {
  const hashes = chapters.flatMap(({ hash }) => hash ?? []);
  if (hashes.length === 0) return [];
  const recent = recentWithHashes(catalog, type, { hashes, since: Date.now() - MOVE_MS, most: MOST_SEARCHED });
  const byHash = new Map<string | null, ChapterPlace[]>();
  for (const change of recent) byHash.set(change.hash, [change, ...(byHash.get(change.hash) ?? []).slice(0, 1)]);
  return chapters.flatMap((chapter): [ChapterPlace, ChapterPlace][] => {
    const { book, path, hash } = chapter;
    const twin = byHash.get(hash)?.find((other) => other.path !== path || other.book !== book);
    return twin ? [[chapter, twin]] : [];
  });
}

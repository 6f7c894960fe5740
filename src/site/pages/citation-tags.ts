import type { ReadingPlace } from '../../store/queries/find-place.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { addressOf } from '../../toc/address.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { describeMetadata } from '../describe-book.js';
import { type Markup, markup } from '../markup.js';

const ISSN = /^\d{4}-\d{3}[\dX]$/;
const PAGE_RANGE = /^([^\s,–-]+)\s*(?:[–-]\s*([^\s,–-]+))?$/;

/** The meta tags by which scholarly indexes know a journal article. Any other chapter has none. */
export function citationTags(
  library: LibraryQueries,
  { book, path, row, title }: ReadingPlace,
  page: { url?: string; language?: string; published?: string },
): Markup[] {
  const issue = library.issue(book);
  if (!issue) return [];
  const rows = library.toc(book, { offset: row, limit: 1 })?.entries ?? [];
  const entry = entryOf(
    rows.map((json): TocEntry => JSON.parse(json)),
    path,
  );
  const head = library.metadata(book);
  const facts = head === undefined ? undefined : describeMetadata(head);
  const [, firstpage, lastpage] = PAGE_RANGE.exec(entry?.pages ?? '') ?? [];
  // A citation has the year of the issue, also for an article that was online the year before.
  const date = page.published?.startsWith(issue.date?.slice(0, 4) ?? '') ? page.published : issue.date;
  const tags = {
    title,
    author: entry?.authors,
    publication_date: date?.replaceAll('-', '/'),
    journal_title: issue.journal,
    issn: [...new Set([issue.journalId, ...(facts?.issn ?? [])])].filter((id) => ISSN.test(id)),
    publisher: facts?.publisher[0],
    volume: issue.volume,
    issue: issue.number,
    firstpage,
    lastpage,
    doi: entry?.doi,
    language: page.language,
    fulltext_html_url: page.url,
  };
  return Object.entries(tags).flatMap(([name, values]) =>
    [values || []].flat().map((value) => markup`<meta name="citation_${name}" content="${value}">\n`),
  );
}

function entryOf(entries: TocEntry[], path: string): TocEntry | undefined {
  for (const entry of entries) {
    const found = addressOf(entry)?.path === path ? entry : entryOf(entry.children, path);
    if (found) return found;
  }
  return undefined;
}

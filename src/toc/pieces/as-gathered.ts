import type { Entry } from '../entry.js';
import { LANGUAGE, plainText } from '../parent/book-metadata.js';
import type { DropRecord, TocContribution } from '../record.js';
import { titleXml } from '../write-entry.js';

/** What the other drops make of a piece. */
export interface PiecePlace {
  book: string;
  /** Why it is in another book than its own. */
  gathered: 'collection' | 'work' | null;
  /** The sort key that it has in that book, where the one of its entry does not hold. */
  sort: string | null;
}

/** A piece's record, as if it had named the book and the sort key that it has been given. */
export function asGathered(record: DropRecord, { book, gathered, sort }: PiecePlace): DropRecord {
  const contributions = record.contributions.map((own): TocContribution => {
    if (!own.piece) return own;
    const chapters = own.role === 'master' ? asPart(own) : own;
    const entries = chapters.entries.map((entry) => ({
      ...entry,
      attributes: sort === null ? entry.attributes : { ...entry.attributes, sort },
    }));
    return { ...chapters, book, role: gathered ? undefined : own.role, entries };
  });
  return { ...record, contributions };
}

/** A whole book is one part of a collection. Its own text, if it has any, is the part's page. */
function asPart(whole: TocContribution): TocContribution {
  const { metadata, piece, entries } = whole;
  const title = metadata.title ? plainText(metadata.title) : whole.book;
  const [first, ...others] = entries;
  const own: Entry =
    first?.kind === 'chapter' && first.title === title
      ? { ...first, content: [...first.content, ...others] }
      : { kind: 'part', title, attributes: {}, content: [titleXml(title), ...entries] };
  const attributes = { ...own.attributes, kind: 'part', sort: piece?.sort ?? '' };
  const language = metadata[LANGUAGE];
  return {
    ...whole,
    metadata: language ? { [LANGUAGE]: language } : {},
    entries: [{ ...own, kind: 'part', attributes, derived: true, byTitle: piece?.byTitle }],
  };
}

import { type Problem, warning } from '../../../base/problem.js';
import type { Catalog } from '../../../catalog/catalog.js';
import { findBookRow, saveBook } from '../../../catalog/tables/books.js';
import { countCandidates, dropsProposing } from '../../../catalog/tables/metadata-candidates.js';
import { setProblems } from '../../../catalog/tables/problems.js';
import { nextVersion } from '../../../catalog/tables/state.js';
import { countRows } from '../../../catalog/tables/toc-rows.js';
import {
  type BookMetadata,
  chooseMetadata,
  type MetadataCandidate,
  plainText,
} from '../../../toc/parent/book-metadata.js';
import { completeMetadata, describeBook } from '../../../toc/parent/compose-parent.js';
import { reportStaleValues } from '../../parent/stale-values.js';
import type { BookChange, Commit } from '../commit.js';
import { sortForeign } from './foreign-rows.js';
import { placeNestedForeign } from './place-drops.js';

/** Works out the metadata, title and counts of each book that a commit touched, and gives a changed one a new version. */
export function refreshBooks(commit: Commit): void {
  placeNestedForeign(commit);
  for (const [uri, change] of commit.books) refreshBook(commit, uri, change);
}

function refreshBook(commit: Commit, uri: string, change: BookChange): void {
  const { catalog } = commit;
  const old = findBookRow(catalog, uri);
  const collation = change.collation ?? old?.collation ?? 'natural';
  if (old && collation !== old.collation) sortForeign(commit, uri, collation);

  const candidates = countCandidates(catalog, uri);
  const chosen = completeMetadata(uri, chooseMetadata(candidates));
  setProblems(catalog, `titles:${uri}`, findTitleConflicts(catalog, uri, candidates, chosen));
  const metadata = JSON.stringify(chosen);
  const manualEdits =
    change.manualEdits === undefined
      ? (old?.manualEdits ?? null)
      : change.manualEdits && JSON.stringify(change.manualEdits);
  const { total, chapters } = change.recount
    ? countRows(catalog, uri)
    : { total: (old?.total ?? 0) + change.total, chapters: (old?.chapters ?? 0) + change.chapters };
  const present = Number(total > 0 || chapters > 0 || manualEdits !== null);
  if (!old && !present && !change.toc) return;
  if (!present || change.recount) reportStaleValues(catalog, uri, []);

  const sameMetadata = old?.metadata === metadata && old.manualEdits === manualEdits;
  const sameToc = sameMetadata && !change.toc && old.total === total && old.chapters === chapters;
  if (sameToc && !change.content && old.collation === collation) return;
  const { title, language = null } = sameMetadata
    ? old
    : describeBook(chosen, manualEdits ? JSON.parse(manualEdits) : undefined);
  const version = nextVersion(catalog);
  const tocVersion = sameToc ? old.tocVersion : version;
  const changedAt = Date.now();
  saveBook(catalog, {
    uri,
    present,
    title,
    language,
    total,
    chapters,
    collation,
    metadata,
    manualEdits,
    version,
    tocVersion,
    changedAt,
  });
}

function findTitleConflicts(
  catalog: Catalog,
  book: string,
  candidates: MetadataCandidate[],
  chosen: BookMetadata,
): Problem[] {
  const titled = candidates.filter(({ metadata }) => metadata.title !== undefined);
  if (titled.length < 2 || titled.some(({ master }) => master)) return [];
  const title = plainText(chosen.title ?? '');
  return titled.flatMap((candidate) => {
    const theirs = plainText(candidate.metadata.title ?? '');
    if (theirs === title) return [];
    const message = `it calls the book ${book} "${theirs}", where other chapters say "${title}"; make them agree`;
    return dropsProposing(catalog, book, candidate).map((file) => warning('title-conflict', message, { file }));
  });
}

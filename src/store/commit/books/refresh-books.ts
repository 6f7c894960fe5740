import { type Problem, warning } from '../../../base/problem.js';
import type { Catalog } from '../../../catalog/catalog.js';
import { findBookRow, saveBook } from '../../../catalog/tables/books.js';
import { saveIssue } from '../../../catalog/tables/issues.js';
import { countCandidates, dropsProposing } from '../../../catalog/tables/metadata-candidates.js';
import { setProblems } from '../../../catalog/tables/problems.js';
import { nextVersion } from '../../../catalog/tables/state.js';
import { countRows } from '../../../catalog/tables/toc-rows.js';
import { describeIssue } from '../../../toc/journal/issue.js';
import {
  type BookMetadata,
  chooseMetadata,
  LANGUAGE,
  type MetadataCandidate,
  plainText,
} from '../../../toc/parent/book-metadata.js';
import { completeMetadata, describeBook } from '../../../toc/parent/compose-parent.js';
import { reportStaleValues } from '../../parent/stale-values.js';
import type { BookChange, Commit } from '../commit.js';
import { orderBook } from '../order/order-book.js';
import { placeNestedForeign } from './place-drops.js';

/** Works out the metadata, title and counts of each book that a commit touched, and gives a changed one a new version. */
export function refreshBooks(commit: Commit): void {
  placeNestedForeign(commit);
  for (const [uri, change] of commit.books) refreshBook(commit, uri, change);
}

function refreshBook(commit: Commit, uri: string, change: BookChange): void {
  const { catalog } = commit;
  const old = findBookRow(catalog, uri);
  const manualEdits =
    change.manualEdits === undefined
      ? (old?.manualEdits ?? null)
      : change.manualEdits && JSON.stringify(change.manualEdits);
  const describe = (metadata: BookMetadata): { title: string; language?: string | null } =>
    old?.metadata === JSON.stringify(metadata) && old.manualEdits === manualEdits
      ? old
      : describeBook(metadata, manualEdits ? JSON.parse(manualEdits) : undefined);

  const candidates = countCandidates(catalog, uri);
  const proposed = chooseMetadata(candidates);
  const described = describe(completeMetadata(uri, proposed));
  orderBook(commit, uri, described.language ?? undefined);
  const untied = breakTies(catalog, uri, candidates, proposed);
  const chosen = completeMetadata(uri, untied);
  setProblems(catalog, `titles:${uri}`, findTitleConflicts(catalog, uri, candidates, chosen));
  const metadata = JSON.stringify(chosen);
  const { total, chapters } = change.recount
    ? countRows(catalog, uri)
    : { total: (old?.total ?? 0) + change.total, chapters: (old?.chapters ?? 0) + change.chapters };
  const present = Number(total > 0 || chapters > 0 || manualEdits !== null);
  if (!old && !present && !change.toc) return;
  if (!present || change.recount) reportStaleValues(catalog, uri, []);

  const sameMetadata = old?.metadata === metadata && old.manualEdits === manualEdits;
  const sameToc = sameMetadata && !change.toc && old.total === total && old.chapters === chapters;
  if (sameToc && !change.content) return;
  const { title, language = null } = untied === proposed ? described : describe(chosen);
  if (!sameMetadata || old.present !== present)
    saveIssue(
      catalog,
      uri,
      present ? describeIssue(chosen, manualEdits ? JSON.parse(manualEdits) : undefined) : undefined,
    );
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
    metadata,
    manualEdits,
    version,
    tocVersion,
    changedAt,
  });
}

/** A tie goes to the first chapter in the book's order. The language stays, since that order follows from it. */
function breakTies(
  catalog: Catalog,
  book: string,
  candidates: MetadataCandidate[],
  proposed: BookMetadata,
): BookMetadata {
  const backwards = candidates.length > 1 ? chooseMetadata(candidates.toReversed()) : proposed;
  if (Object.keys(proposed).every((key) => proposed[key] === backwards[key])) return proposed;
  const chosen = chooseMetadata(countCandidates(catalog, book, true));
  const language = proposed[LANGUAGE];
  return language === undefined ? chosen : { ...chosen, [LANGUAGE]: language };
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

import { type Problem, warning } from '../../base/problem.js';
import { completeHead, describeBook } from '../../toc/compose-parent.js';
import { electHead, type Head, plainText, type Vote } from '../../toc/head.js';
import { findBookRow, saveBook } from '../books.js';
import type { Catalog } from '../catalog.js';
import { setProblems } from '../problems.js';
import { countRows } from '../rows.js';
import { nextVersion } from '../state.js';
import { tallyVotes, votersFor } from '../votes.js';
import type { BookChange, Commit } from './commit.js';
import { sortForeign } from './foreign-rows.js';

/** Works out the head, title and counts of each book that a commit touched, and gives a changed one a new version. */
export function refreshBooks(commit: Commit): void {
  for (const [uri, change] of commit.books) refreshBook(commit, uri, change);
}

function refreshBook(commit: Commit, uri: string, change: BookChange): void {
  const { catalog } = commit;
  const old = findBookRow(catalog, uri);
  const collation = change.collation ?? old?.collation ?? 'natural';
  if (old && collation !== old.collation) sortForeign(commit, uri, collation);

  const votes = tallyVotes(catalog, uri);
  const elected = completeHead(uri, electHead(votes));
  setProblems(catalog, `titles:${uri}`, findDissent(catalog, uri, votes, elected));
  const head = JSON.stringify(elected);
  const frame = change.frame === undefined ? (old?.frame ?? null) : change.frame && JSON.stringify(change.frame);
  const { total, chapters } = change.recount
    ? countRows(catalog, uri)
    : { total: (old?.total ?? 0) + change.total, chapters: (old?.chapters ?? 0) + change.chapters };
  const present = Number(total > 0 || frame !== null);
  if (!old && !present && !change.toc) return;

  const sameHead = old?.head === head && old.frame === frame;
  const sameToc = sameHead && !change.toc && old.total === total && old.chapters === chapters;
  if (sameToc && !change.content && old.collation === collation) return;
  const { title, language = null } = sameHead ? old : describeBook(elected, frame ? JSON.parse(frame) : undefined);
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
    head,
    frame,
    version,
    tocVersion,
    changedAt,
  });
}

function findDissent(catalog: Catalog, book: string, votes: Vote[], elected: Head): Problem[] {
  const titled = votes.filter(({ head }) => head.title !== undefined);
  if (titled.length < 2 || titled.some(({ master }) => master)) return [];
  const title = plainText(elected.title ?? '');
  return titled.flatMap((vote) => {
    const theirs = plainText(vote.head.title ?? '');
    if (theirs === title) return [];
    const message = `it calls the book ${book} "${theirs}", where other chapters say "${title}"; make them agree`;
    return votersFor(catalog, book, vote).map((file) => warning('title-conflict', message, { file }));
  });
}

import {
  deletePiece,
  findPiece,
  hasChains,
  type PieceRow,
  piecesBelow,
  piecesInBook,
  savePiece,
} from '../../../catalog/tables/pieces.js';
import { setProblems } from '../../../catalog/tables/problems.js';
import { asGathered } from '../../../toc/pieces/as-gathered.js';
import { orderChains } from '../../../toc/pieces/chains.js';
import type { DropRecord, TocContribution } from '../../../toc/record.js';
import type { Commit } from '../commit.js';
import { isListed } from '../relations.js';
import { homeFinder } from './find-home.js';
import { updateWorks } from './update-works.js';

/** A piece's row before this commit changed it, by file; undefined for a new one. */
type OldRows = Map<string, PieceRow | undefined>;

const UNPLACED = { book: null, gathered: null, sort: null, chainSort: null };

/**
 * Works out the book and the sort key of the pieces that no master lists, after `files` have changed and the masters
 * in `folders` have. Returns the pieces whose place may have changed.
 */
export function gatherPieces(commit: Commit, files: Set<string>, folders: Set<string>): string[] {
  const { catalog } = commit;
  const old: OldRows = new Map();
  for (const file of files) notePiece(commit, file, old);

  const changed = [...old].flatMap(([file, row]) => [row ?? [], findPiece(catalog, file) ?? []].flat());
  const regathered = updateWorks(catalog, changed, folders);
  const below = [...folders].flatMap((folder) => piecesBelow(catalog, folder));
  const findHome = homeFinder(commit);
  const reordered = new Set<string>();
  const moved: string[] = [];
  for (const file of new Set([...old.keys(), ...regathered, ...below])) {
    const row = findPiece(catalog, file);
    const own = pieceOf(commit, file);
    const before = old.has(file) ? old.get(file) : row;
    const now = row && own && { ...row, ...findHome(file, own) };
    if (now && now.book !== before?.book) now.chainSort = null;
    if (JSON.stringify(now) === JSON.stringify(before)) continue;
    if (now) savePiece(catalog, now);
    moved.push(file);
    if (before?.book && (before.prev || before.next)) reordered.add(before.book);
    for (const book of [before?.book, now?.book]) if (book && hasChains(catalog, book)) reordered.add(book);
  }
  return [...moved, ...[...reordered].flatMap((book) => updateChains(commit, book))];
}

/** A drop's record with the place that `gatherPieces` gave it. */
export function gatheredRecord({ catalog }: Commit, file: string, record: DropRecord): DropRecord {
  const row = record.contributions.some(({ piece }) => piece) ? findPiece(catalog, file) : undefined;
  return row?.book ? asGathered(record, { ...row, book: row.book, sort: row.chainSort ?? row.sort }) : record;
}

export function isInCollection({ catalog }: Commit, file: string): boolean {
  return findPiece(catalog, file)?.gathered === 'collection';
}

function pieceOf(commit: Commit, file: string): TocContribution | undefined {
  return commit.won(file)?.contributions.find(({ piece }) => piece);
}

/** Stores what a drop says of itself. Its place stays as it was, for now. */
function notePiece(commit: Commit, file: string, old: OldRows): void {
  const { catalog } = commit;
  const row = findPiece(catalog, file);
  const own = pieceOf(commit, file);
  if (!own?.piece || isListed(commit, file)) {
    if (!row) return;
    deletePiece(catalog, file);
  } else {
    const { work = null, ids, prev = null, next = null } = own.piece;
    const { book, gathered, sort, chainSort } = row ?? UNPLACED;
    const named = own.role === 'loose' ? work : null;
    savePiece(catalog, { file, work: named, ids: ids?.join(' ') ?? null, prev, next, book, gathered, sort, chainSort });
  }
  old.set(file, row);
}

/** It reads a row for each piece of the book, and so is called only when a link, a name or a key there has changed. */
function updateChains({ catalog }: Commit, book: string): string[] {
  const rows = piecesInBook(catalog, book);
  const { keys, problems } = orderChains(
    rows.map(({ file, ids, prev, next, sort }) => ({
      file,
      ids: ids?.split(' '),
      prev: prev ?? undefined,
      next: next ?? undefined,
      sort: sort ?? undefined,
    })),
  );
  setProblems(catalog, `chains:${book}`, problems);
  const changed = rows.filter(({ file, chainSort }) => (keys.get(file) ?? null) !== chainSort);
  for (const row of changed) savePiece(catalog, { ...row, chainSort: keys.get(row.file) ?? null });
  return changed.map(({ file }) => file);
}

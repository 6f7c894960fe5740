import type { Problem } from '../../../base/problem.js';
import {
  deleteCandidates,
  deleteCandidatesUnder,
  saveCandidates,
} from '../../../catalog/tables/metadata-candidates.js';
import { scopesUnder, setProblems } from '../../../catalog/tables/problems.js';
import { type NewRow, rowsOwnedBy, rowsUnder, type StoredRow } from '../../../catalog/tables/toc-rows.js';
import { listedRank, type Placement } from '../../../toc/place-entries.js';
import type { Commit } from '../commit.js';
import { removeRow } from './change-rows.js';

// These remove what is stale of a drop's rows, metadata candidates and warnings, and return the rows that are still to be added.

/** For these top-level entries, or with none given for all. */
export function replacePositions(
  commit: Commit,
  owner: string,
  positions: Set<number> | undefined,
  placements: Placement[],
): NewRow[] {
  const { catalog } = commit;
  const each = positions ? [...positions] : [undefined];
  const old = each.flatMap((position) => rowsOwnedBy(catalog, owner, position));
  for (const position of each) for (const book of deleteCandidates(catalog, owner, position)) commit.book(book);
  const scopes = each.flatMap((position) =>
    position === undefined
      ? scopesUnder(catalog, `listing:${owner}\n`)
      : [scopeOf(owner, position), ...scopesUnder(catalog, `${scopeOf(owner, position)}\n`)],
  );
  return replace(commit, owner, placements, old, scopes);
}

export function replaceSlot(commit: Commit, owner: string, placement: Placement): NewRow[] {
  const { catalog } = commit;
  const { book, position, slot } = placement;
  const rank = listedRank(owner, position) + slot;
  if (deleteCandidatesUnder(catalog, owner, position, rank).length > 0) commit.book(book);
  const scopes = scopesUnder(catalog, scopeOf(owner, position, slot));
  return replace(commit, owner, [placement], rowsUnder(catalog, book, rank), scopes);
}

function replace(
  commit: Commit,
  owner: string,
  placements: Placement[],
  oldRows: (StoredRow & Pick<NewRow, 'key'>)[],
  oldScopes: string[],
): NewRow[] {
  const { catalog } = commit;
  const rows = placements.flatMap(({ book, position, rows }) => rows.map((row) => ({ ...row, book, owner, position })));
  const wanted = new Map(rows.map((row) => [placeOf(row), row]));
  for (const old of oldRows) {
    const key = placeOf(old);
    const row = wanted.get(key);
    if (row?.xml === old.xml && row.json === old.json && row.depth === old.depth) wanted.delete(key);
    else removeRow(commit, old);
  }
  for (const placement of placements) saveCandidates(catalog, owner, placement);

  const problems = problemsByScope(owner, placements);
  for (const scope of oldScopes) if (!problems.has(scope)) setProblems(catalog, scope, []);
  for (const [scope, found] of problems) setProblems(catalog, scope, found);
  return [...wanted.values()];
}

/** A problem that one top-level entry has twice is listed once. */
function problemsByScope(owner: string, placements: Placement[]): Map<string, Problem[]> {
  const byScope = new Map<string, Problem[]>();
  const seen = new Set<string>();
  for (const { position, problems, problemSlots } of placements) {
    for (const problem of problems) {
      const key = JSON.stringify([position, problem]);
      if (seen.has(key)) continue;
      seen.add(key);
      const scope = scopeOf(owner, position, problemSlots?.get(problem));
      if (!byScope.get(scope)?.push(problem)) byScope.set(scope, [problem]);
    }
  }
  return byScope;
}

function scopeOf(owner: string, position: number, slot?: string): string {
  return `listing:${owner}\n${position}${slot ? `\n${slot}` : ''}`;
}

/** Equal for two rows that belong in the same place. A stored rank may have changed with the book's order. */
function placeOf({ book, rank, key }: Pick<NewRow, 'book' | 'rank' | 'key'>): string {
  return key ? [book, key.kind, key.collation, key.text, key.tieBreak].join('\n') : `${book}\n${rank}`;
}

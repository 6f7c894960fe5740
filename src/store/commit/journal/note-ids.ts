import {
  type DropId,
  deleteDropIds,
  dropsWithId,
  dropsWithYear,
  hasSeveralYears,
  type IdRole,
  idsOfDrop,
  idsOfItem,
  orderingDropsIn,
  rowsNaming,
  saveDropId,
} from '../../../catalog/tables/drop-ids.js';
import { dropsInBook } from '../../../catalog/tables/metadata-candidates.js';
import type { ContentsItem } from '../../../toc/journal/facts.js';
import { type OwnContribution, ownContribution } from '../../../toc/journal/own-contribution.js';
import type { Commit } from '../commit.js';

/** What is out of date because drops that name each other by id have changed. */
export interface StaleById {
  files: Set<string>;
  /** The lines of contents that named those drops as they were. */
  listings: DropId[];
}

/**
 * Stores the ids of the drops that `moved`, and finds the other drops that this affects. `relinked` drops and those in
 * `folders` may have gained or lost a master, which decides whether their contents count.
 */
export function noteIds(commit: Commit, moved: Set<string>, relinked: Set<string>, folders: Set<string>): StaleById {
  const { catalog } = commit;
  const stale: StaleById = { files: new Set(), listings: [] };
  const changes = [...moved]
    .map((file) => ({ file, old: idsOfDrop(catalog, file), now: idsIn(file, ownContribution(commit.won(file))) }))
    .filter(({ old, now }) => old.length + now.length > 0);
  const years = changes.flatMap(({ old, now }) => [...old, ...now]).filter(({ role }) => role === 'year');
  const books = new Set(years.map(({ id }) => id.slice(0, id.lastIndexOf('\n'))));
  const hadYears = new Set([...books].filter((book) => hasSeveralYears(catalog, book)));

  for (const { file, old } of changes) if (old.length > 0) addRelated(commit, file, old, stale);
  for (const { file, old, now } of changes) {
    if (old.length > 0) deleteDropIds(catalog, file);
    for (const row of now) saveDropId(catalog, row);
  }
  for (const { file, now } of changes) addRelated(commit, file, now, stale);

  const others = [...relinked, ...[...folders].flatMap((folder) => orderingDropsIn(catalog, folder))];
  for (const file of others) {
    if (!moved.has(file) && ownContribution(commit.won(file))?.contents)
      addRelated(commit, file, idsOfDrop(catalog, file), stale);
  }
  for (const book of books) {
    if (hasSeveralYears(catalog, book) === hadYears.has(book)) continue;
    for (const file of [...dropsWithYear(catalog, book), ...dropsInBook(catalog, book)]) stale.files.add(file);
  }
  return stale;
}

/** Adds the positions of the contents that list any stale drop, or listed it. */
export function addListingPositions(
  { catalog }: Commit,
  stale: Map<string, Set<number> | undefined>,
  { listings }: StaleById,
): void {
  const current = [...stale.keys()].flatMap((file) => rowsNaming(catalog, file, 'lists'));
  for (const { file, position } of [...listings, ...current]) {
    if (!stale.has(file)) stale.set(file, new Set());
    stale.get(file)?.add(position);
  }
}

/** The drops that read differently with this one, whose ids are `rows`, than without it. */
function addRelated(commit: Commit, file: string, rows: DropId[], stale: StaleById): void {
  const { catalog } = commit;
  const add = (files: string[]): void => {
    for (const one of files) stale.files.add(one);
  };
  const addNamed = (some: DropId[], role: IdRole): void => {
    for (const row of some) if (row.role === role) add(dropsWithId(catalog, 'has', row.id));
  };
  addNamed(rows, 'notice');
  // Where several drops answer to a name, the coming of one may change which of the others is meant.
  for (const { file: other } of rowsNaming(catalog, file, 'notice')) {
    add([other]);
    addNamed(idsOfDrop(catalog, other), 'notice');
  }
  for (const listing of rowsNaming(catalog, file, 'lists')) {
    stale.listings.push(listing);
    for (const id of idsOfItem(catalog, listing)) add(dropsWithId(catalog, 'has', id));
  }
  for (const { role, id: book } of rows) {
    if (role !== 'orders') continue;
    add([file, ...dropsInBook(catalog, book)]);
    for (const rival of dropsWithId(catalog, 'orders', book)) {
      add([rival]);
      addNamed(idsOfDrop(catalog, rival), 'lists');
    }
  }
}

function idsIn(file: string, contribution: OwnContribution | undefined): DropId[] {
  if (!contribution) return [];
  const { book, ids = [], statedNotices = [], issue, contents = [] } = contribution;
  const rows: DropId[] = [];
  const add = (role: IdRole, some: string[], item = 0, position = 0): void => {
    for (const id of some) rows.push({ file, role, id, item, position });
  };
  add('has', ids);
  for (const notice of statedNotices) add('notice', notice.ids);
  if (issue?.inYear) add('year', [`${book}\n${issue.inYear.year}`]);
  if (contents.length > 0) add('orders', issue?.inYear ? [book, issue.inYear.book] : [book]);
  const visit = (listing: ContentsItem, position: number): void => {
    add('lists', listing.ids, rows.length, position);
    for (const child of listing.children) visit(child, position);
  };
  contents.forEach(visit);
  return rows;
}

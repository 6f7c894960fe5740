import { folderOf } from '../../../base/names.js';
import { entityUsersInFolder } from '../../../catalog/tables/drops.js';
import { deleteUnusedFilters, saveFilters } from '../../../catalog/tables/filters.js';
import { hasNestedForeign, nestedForeignIn } from '../../../catalog/tables/nested-foreign.js';
import { hasForeignRows, rowsHolding } from '../../../catalog/tables/toc-rows.js';
import type { Filter } from '../../../toc/in-book/conditions.js';
import type { PlacementContext } from '../../../toc/place-entries.js';
import { type Placement, placeEntries } from '../../../toc/place-entries.js';
import type { DropRecord } from '../../../toc/record.js';
import type { Commit } from '../commit.js';
import { addListingPositions, noteIds } from '../journal/note-ids.js';
import { listedRecords, recordToPlace } from '../journal/records-to-place.js';
import { checkListedProse } from '../listed-prose.js';
import { gatheredRecord, gatherPieces, isInCollection } from '../pieces/gather-pieces.js';
import { isOmitted, unlistedWarning } from '../problems/unlisted.js';
import { isListed, onlyMasterIn, topsOf, withDescendants } from '../relations.js';
import { checkEntitySources, type StoredDrops } from '../store-drops.js';
import { addRow } from './change-rows.js';
import { findStale, type StalePositions, type StaleSlots } from './find-stale.js';
import { accountFor, checkNested } from './foreign-rows.js';
import { placeSlots } from './place-slots.js';
import { replacePositions, replaceSlot } from './replace-placed.js';
import { findTargets, noteTargets } from './title-targets.js';

/** What the placing of one drop may ask about the others. */
interface DropLookups extends Pick<PlacementContext, 'nestedIn' | 'findTargets'> {
  joins(folder: string): string | undefined;
  onlyMaster(folder: string): ReturnType<typeof onlyMasterIn>;
}

/** Brings the rows of the TOCs into line with the drops that moved. Rows that come out the same are left alone. */
export function placeDrops(commit: Commit, moved: Set<string>, stored: StoredDrops): void {
  const files = withDescendants(commit, [...moved, ...stored.relinked]);
  const folders = new Set(stored.folders);
  for (const file of files) if (commit.row(file)?.role === 'master') folders.add(folderOf(file));
  const entityUsers = [...folders].flatMap((folder) => entityUsersInFolder(commit.catalog, folder));
  for (const file of new Set([...files, ...stored.touched, ...entityUsers])) checkEntitySources(commit, file);
  for (const file of files) checkListedProse(commit, file, stored.touched.has(file));

  const referred = noteTargets(commit, stored.changed);
  const byId = noteIds(commit, moved, files, folders);
  const pieces = gatherPieces(commit, files, folders);
  const { stale, slots } = findStale(commit, new Set([...files, ...referred, ...byId.files, ...pieces]), folders);
  addListingPositions(commit, stale, byId);
  replaceRows(commit, stale, slots);
}

/** Keeps the foreign entries below drops' entries in step with what a commit has done to their books. */
export function placeNestedForeign(commit: Commit): void {
  const { catalog } = commit;
  const hasNested = hasNestedForeign(catalog);
  const stale: StalePositions = new Map();
  for (const [book, change] of commit.books) {
    if (hasNested && (change.toc || change.hosts)) checkNested(commit, book);
    for (const { owner, position } of [...new Set(change.hosts)].flatMap((host) => rowsHolding(catalog, book, host))) {
      stale.set(owner, (stale.get(owner) ?? new Set<number>()).add(position));
    }
    change.hosts = undefined;
  }
  replaceRows(commit, stale);
}

function replaceRows(commit: Commit, stale: StalePositions, slots: StaleSlots[] = []): void {
  const onlyMaster = memoized((folder) => onlyMasterIn(commit, folder));
  const joins = (folder: string): string | undefined => onlyMaster(folder)?.book;
  const booksOf = memoized((file) =>
    topsOf(commit, file).flatMap((top) =>
      (commit.won(top)?.contributions ?? []).map(
        ({ role, book }) => (role === 'loose' && joins(folderOf(top))) || book,
      ),
    ),
  );
  const nestedIn = hasNestedForeign(commit.catalog)
    ? (book: string) => nestedForeignIn(commit.catalog, book)
    : undefined;
  const around: DropLookups = {
    joins,
    onlyMaster,
    nestedIn,
    findTargets: (book, id) => findTargets(commit, id, (file) => booksOf(file).includes(book)),
  };
  const filterSets = new Map<string, readonly Filter[]>();
  const noteFilters = (placements: Placement[]): Placement[] => {
    for (const placement of placements) for (const set of placement.filterSets ?? []) filterSets.set(...set);
    return placements;
  };
  // All stale rows go before any new one comes, since a new one may take the rank of another drop's.
  const inSlots = slots.flatMap((some) => {
    const { owner, position } = some;
    const positions = stale.get(owner);
    if (!positions || positions.has(position)) return [];
    const context = { ...around, find: listedRecords(commit), joins: () => undefined, wanted: () => true };
    const placements = placeSlots(commit, some, context);
    if (!placements) positions.add(position);
    return noteFilters(placements ?? []).flatMap((placement) => replaceSlot(commit, owner, placement));
  });
  const additions = inSlots.concat(
    [...stale].flatMap(([file, positions]) =>
      replacePositions(commit, file, positions, noteFilters(place(commit, file, positions, around))),
    ),
  );
  for (const row of additions) addRow(commit, row);
  const added = [...filterSets].filter(([id, filters]) => saveFilters(commit.catalog, id, filters));
  if (added.length > 0) deleteUnusedFilters(commit.catalog);
  if (additions.length > 0 && hasForeignRows(commit.catalog)) for (const row of additions) accountFor(commit, row);
}

function place(
  commit: Commit,
  file: string,
  positions: Set<number> | undefined,
  { joins, onlyMaster, ...around }: DropLookups,
): Placement[] {
  const own = positions?.size === 0 ? undefined : commit.won(file);
  if (!own || own.contributions.length === 0 || own.onlyListed || isListed(commit, file)) return [];
  if (hasLooseChapter(own) && isOmitted(commit, file, own) && !isInCollection(commit, file)) return [];
  const { record: ungathered, problems } = recordToPlace(commit, file, positions) ?? {};
  if (!ungathered) return [];
  const record = gatheredRecord(commit, file, ungathered);
  const isLoose = hasLooseChapter(record);
  const hidden = new Set<number>(JSON.parse(commit.row(file)?.hidden ?? '[]'));
  const placements = placeEntries(file, record, {
    find: listedRecords(commit),
    joins: () => joins(folderOf(file)),
    joinedMaster: () => {
      const master = onlyMaster(folderOf(file))?.file;
      const contribution = master === undefined ? undefined : commit.won(master)?.contributions[0];
      return master !== undefined && contribution ? { file: master, contribution } : undefined;
    },
    ...around,
    wanted: (position) => !hidden.has(position) && (positions?.has(position) ?? true),
  });
  for (const placement of placements) placement.problems.push(...(problems?.get(placement.position) ?? []));
  const joined = isLoose ? joins(folderOf(file)) : undefined;
  if (joined !== undefined) placements[0]?.problems.push(unlistedWarning(file, joined));
  else placements[0]?.problems.push(...(record.warningsIfUnlisted ?? []));
  return placements;
}

function hasLooseChapter({ contributions }: DropRecord): boolean {
  return contributions.some(({ role }) => role === 'loose');
}

function memoized<Value>(find: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key) as Value;
  };
}

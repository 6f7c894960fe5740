import { folderOf } from '../../../base/names.js';
import { dropsWithRole } from '../../../catalog/tables/drops.js';
import { bookOfWork, type PieceRow } from '../../../catalog/tables/pieces.js';
import { stemOf } from '../../../toc/pieces/chains.js';
import type { TocContribution } from '../../../toc/record.js';
import type { Commit } from '../commit.js';
import { isListed, onlyMasterIn } from '../relations.js';

type Home = Pick<PieceRow, 'book' | 'gathered' | 'sort'>;

interface Collection {
  book: string;
  folder: string;
}

const APART: Home = { book: null, gathered: null, sort: null };

/**
 * A piece is in the book of its folder's only master, else of the nearest collection at or above its folder, else of
 * its work, else of its folder. One whose stylesheet names its book stays there.
 */
export function homeFinder(commit: Commit): (file: string, own: TocContribution) => Home {
  const collections = new Map<string, Collection | undefined>();
  const collectionOf = (folder: string): Collection | undefined => {
    if (!collections.has(folder))
      collections.set(folder, collectionIn(commit, folder) ?? (folder ? collectionOf(folderOf(folder)) : undefined));
    return collections.get(folder);
  };

  return (file, own) => {
    const folder = folderOf(file);
    const collection = own.role && collectionOf(folder);
    if (own.role === 'loose' && collection?.folder !== folder && onlyMasterIn(commit, folder)) return APART;
    if (collection)
      return { book: collection.book, gathered: 'collection', sort: sortOf(file, own, collection.folder) };
    if (own.role === 'master') return APART;
    const work = own.role && own.piece?.work;
    for (const parent of work && folder ? [folderOf(folder), folder] : [folder]) {
      const book = work && bookOfWork(commit.catalog, parent, work);
      if (book) return { book, gathered: 'work', sort: sortOf(file, own, parent) };
    }
    return { book: own.book, gathered: null, sort: sortOf(file, own, folder) };
  };
}

/** Of several in one folder, none can be told to be meant. */
function collectionIn(commit: Commit, folder: string): Collection | undefined {
  const [only, ...others] = dropsWithRole(commit.catalog, folder, 'master')
    .filter((file) => !isListed(commit, file))
    .flatMap((file) => commit.won(file)?.contributions ?? [])
    .filter(({ collects }) => collects);
  return only && others.length === 0 ? { book: only.book, folder } : undefined;
}

/** A file's name orders it only within its folder. A title, and a key that a user's stylesheet gave, are left alone. */
function sortOf(file: string, { role, piece, entries: [entry] }: TocContribution, top: string): string | null {
  const isFixed = role === 'master' ? piece?.byTitle : !entry?.derived || entry.byTitle;
  const sort = role === 'master' ? piece?.sort : entry?.attributes.sort;
  if (isFixed || sort === undefined) return null;
  const folder = folderOf(file);
  return sort === stemOf(file) && folder !== top ? `${folder.slice(top ? top.length + 1 : 0)}/${sort}` : sort;
}

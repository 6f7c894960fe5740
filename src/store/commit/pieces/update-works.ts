import { hashOf } from '../../../base/hash.js';
import { folderOf } from '../../../base/names.js';
import type { Catalog } from '../../../catalog/catalog.js';
import { dropsWithRole } from '../../../catalog/tables/drops.js';
import {
  hasOtherWork,
  isSpread,
  type PieceRow,
  piecesOfWork,
  saveWork,
  worksIn,
} from '../../../catalog/tables/pieces.js';

const MAX_NAME = 60;

/**
 * Notes which works are spread over sibling folders, and the book of each. `changed` are pieces as they were and as they
 * are, and `folders` those whose masters changed. Returns the pieces of the works whose book has changed.
 */
export function updateWorks(catalog: Catalog, changed: PieceRow[], folders: Set<string>): string[] {
  const named = new Map([...folders].map((folder) => [folder, new Set<string>()]));
  const note = (parent: string): Set<string> => {
    const works = named.get(parent) ?? new Set();
    named.set(parent, works);
    return works;
  };
  for (const { file, work } of changed) {
    const folder = folderOf(file);
    if (work !== null) note(folder);
    if (work && folder !== '') note(folderOf(folder)).add(work);
  }
  return [...named].flatMap(([parent, works]) => {
    const known = new Map(worksIn(catalog, parent).map(({ work, book }) => [work, book]));
    const all = [...new Set([...known.keys(), ...works])];
    const spread = all.filter((work) => !works.has(work) || isSpread(catalog, parent, work));
    return all.flatMap((work) => {
      const book = spread.includes(work) ? bookFor(catalog, parent, work, spread.length === 1) : undefined;
      if (book === known.get(work)) return [];
      saveWork(catalog, parent, work, book);
      return piecesOfWork(catalog, parent, work);
    });
  });
}

/** The folder that holds its folders, unless that may be another book's. */
function bookFor(catalog: Catalog, parent: string, work: string, isAlone: boolean): string {
  const isFree = !hasOtherWork(catalog, parent, work) && dropsWithRole(catalog, parent, 'master').length === 0;
  if (parent !== '' && isAlone && isFree) return parent;
  const words = work.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['work'];
  const name = words.join('-').normalize('NFC');
  const short = [...name].slice(0, MAX_NAME).join('');
  // Two long titles may differ only at their ends, as those of volumes do.
  return `${parent && `${parent}/`}${short === name ? name : `${short}-${hashOf(name).slice(0, 6)}`}`;
}

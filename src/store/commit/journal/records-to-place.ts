import { type Problem, warning } from '../../../base/problem.js';
import { dropsWithId, hasSeveralYears } from '../../../catalog/tables/drop-ids.js';
import type { FindRecord } from '../../../toc/in-book/expand-entry.js';
import { type OwnContribution, ownContribution, withOwnContribution } from '../../../toc/journal/own-contribution.js';
import type { DropRecord } from '../../../toc/record.js';
import { titleXml } from '../../../toc/write-entry.js';
import type { Commit } from '../commit.js';
import { entryGroup, givesOrder, isInContents, NO_DROP, toMasterEntry } from './contents.js';
import { addNotices } from './find-notices.js';

export interface RecordToPlace {
  record: DropRecord;
  /** By the position of the entry that they concern. */
  problems: Map<number, Problem[]>;
}

/**
 * A drop's record as the drops that it is tied to by ids make it: with its notices, in the book of its year, and with
 * its contents as a master's entries. Undefined where another's contents give it its place.
 */
export function recordToPlace(
  commit: Commit,
  file: string,
  positions: Set<number> | undefined,
): RecordToPlace | undefined {
  const record = commit.won(file);
  const first = ownContribution(record);
  const problems = new Map<number, Problem[]>();
  if (!record || !first) return record && { record, problems };

  let own = inItsYear(commit, first);
  if (givesOrder(commit, file)) {
    const entries = (own.contents ?? []).map((listing, position) => {
      if (positions && !positions.has(position)) return entryGroup([]);
      const found: Problem[] = [];
      problems.set(position, found);
      return toMasterEntry(commit, file, listing, found);
    });
    own = { ...own, role: 'master', entries };
  } else {
    if (isInContents(commit, file)) return undefined;
    own = addNotices(commit, file, own);
    problems.set(0, warnIfLeftOut(commit, file, own));
  }
  return { record: withOwnContribution(record, own), problems };
}

/** Finds the records of the drops that masters list, with their notices. */
export function listedRecords(commit: Commit): FindRecord {
  return (file) => {
    if (file === NO_DROP) return { contributions: [], outputs: [] };
    const record = commit.won(file);
    const own = ownContribution(record);
    return record && own ? withOwnContribution(record, addNotices(commit, file, own)) : record;
  };
}

function inItsYear({ catalog }: Commit, contribution: OwnContribution): OwnContribution {
  const { book, title } = contribution.issue?.inYear ?? {};
  if (!book || !hasSeveralYears(catalog, contribution.book)) return contribution;
  return { ...contribution, book, metadata: { ...contribution.metadata, ...(title && { title: titleXml(title) }) } };
}

function warnIfLeftOut(commit: Commit, file: string, { book, contents }: OwnContribution): Problem[] {
  const isInForce = (other: string): boolean => {
    const contribution = ownContribution(commit.won(other));
    return !!contribution && givesOrder(commit, other) && inItsYear(commit, contribution).book === book;
  };
  const lister = contents ? undefined : dropsWithId(commit.catalog, 'orders', book).find(isInForce);
  if (lister === undefined) return [];
  const message = `${lister} does not list it, so it is put last in the book ${book}; list it there, or remove it`;
  return [warning('unlisted', message, { file })];
}

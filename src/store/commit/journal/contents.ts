import { folderOf } from '../../../base/names.js';
import { type Problem, warning } from '../../../base/problem.js';
import { dropsWithId, idsOfItem, rowsNaming } from '../../../catalog/tables/drop-ids.js';
import { dropsWithRole } from '../../../catalog/tables/drops.js';
import type { Entry } from '../../../toc/entry.js';
import { resolveTitle } from '../../../toc/in-book/title.js';
import type { ContentsItem, IssueNumber } from '../../../toc/journal/facts.js';
import { ownContribution } from '../../../toc/journal/own-contribution.js';
import { titleXml } from '../../../toc/write-entry.js';
import type { Commit } from '../commit.js';
import { isListed } from '../relations.js';

// Contents that list drops by id, as those of an issue file or a TOC file do.

/** No drop has this path. */
export const NO_DROP = '';

/** Its contents are in force. A chapter's give way to any master, and to an earlier file's for the same book. */
export function givesOrder(commit: Commit, file: string): boolean {
  const { contents, role, book = '' } = ownContribution(commit.won(file)) ?? {};
  if (!contents?.length || isListed(commit, file)) return false;
  if (role === 'master') return true;
  const hasMaster = dropsWithRole(commit.catalog, folderOf(file), 'master').length > 0;
  return !hasMaster && dropsWithId(commit.catalog, 'orders', book)[0] === file;
}

/** It has its place through such contents, and so none of its own. */
export function isInContents(commit: Commit, file: string): boolean {
  return rowsNaming(commit.catalog, file, 'lists').some(
    (row) =>
      givesOrder(commit, row.file) &&
      belongsWith(commit, file, row.file) &&
      findListed(commit, row.file, idsOfItem(commit.catalog, row))?.includes(file),
  );
}

/** A top-level line of a drop's contents as a master's entry. What is missing goes into `problems`. */
export function toMasterEntry(commit: Commit, file: string, top: ContentsItem, problems: Problem[]): Entry {
  const visit = ({ title: parts, ids, name, children }: ContentsItem, above: string[]): Entry[] => {
    const found = ids.length > 0 ? findListed(commit, file, ids) : [];
    if (!found && name) {
      const message = `it lists ${name}, which is not in the inbox or has no good version; add it, or remove the reference`;
      problems.push(warning('missing-file', message, { file }));
    }
    const own = (found ?? []).filter((one) => !above.includes(one));
    const nested = children.flatMap((child) => visit(child, [...above, ...own]));
    if (own.length > 0) return own.map((lists, index) => reference(lists, index === 0 ? nested : []));
    const title = resolveTitle(parts, {});
    if (!title.title || nested.length === 0) return nested;
    return [{ kind: 'part', ...title, attributes: { kind: 'part' }, content: [titleXml(title.title), ...nested] }];
  };
  return entryGroup(visit(top, []));
}

/** One position for any number of entries: a reference to no drop, with no title, gives way to what it holds. */
export function entryGroup(entries: Entry[]): Entry {
  return { kind: 'chapter', title: '', attributes: {}, content: entries, lists: NO_DROP };
}

function reference(lists: string, nested: Entry[]): Entry {
  return { kind: nested.length > 0 ? 'part' : 'chapter', title: '', attributes: {}, content: nested, lists };
}

/**
 * The drops that have most of these ids, and undefined where none has any. One that names another issue is listed only
 * for want of another, and never as online first.
 */
function findListed(commit: Commit, lister: string, ids: string[]): string[] | undefined {
  const counts = new Map<string, number>();
  for (const file of ids.flatMap((id) => dropsWithId(commit.catalog, 'has', id)))
    counts.set(file, (counts.get(file) ?? 0) + 1);
  if (counts.size === 0) return undefined;
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b));
  const best = [...counts.keys()].filter((file) => counts.get(file) === most && file !== lister).sort();
  const belonging = best.filter((file) => belongsWith(commit, file, lister));
  return belonging.length > 0 || issueOf(commit, lister)?.number === '' ? belonging : best;
}

/** It does not name another issue than the lister's. One that does stays in its own issue too. */
function belongsWith(commit: Commit, file: string, lister: string): boolean {
  const [own, theirs] = [issueOf(commit, file), issueOf(commit, lister)];
  if (!own?.number || !theirs) return true;
  if (own.inYear && theirs.inYear && own.inYear.year !== theirs.inYear.year) return false;
  return `${theirs.number}/`.startsWith(`${own.number}/`);
}

function issueOf(commit: Commit, file: string): IssueNumber | undefined {
  return ownContribution(commit.won(file))?.issue;
}

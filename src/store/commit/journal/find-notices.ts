import { dropsWithId, rowsNaming } from '../../../catalog/tables/drop-ids.js';
import type { NoticeLink } from '../../../toc/entry.js';
import type { StatedNotice } from '../../../toc/journal/facts.js';
import { linkTo, withNotices } from '../../../toc/journal/notices.js';
import { type OwnContribution, ownContribution } from '../../../toc/journal/own-contribution.js';
import type { Commit } from '../commit.js';

/** A drop's contribution with the links between notices and articles, whichever of the two stated them. */
export function addNotices(commit: Commit, file: string, contribution: OwnContribution): OwnContribution {
  const [entry, ...rest] = contribution.entries;
  if (!entry || !(contribution.ids || contribution.statedNotices)) return contribution;
  const notices = new Map<string, NoticeLink>();
  const concerns = new Map<string, NoticeLink>();
  const add = (ownRole: StatedNotice['role'], link: NoticeLink): void => {
    (ownRole === 'notice' ? concerns : notices).set(link.uri ?? link.doi ?? link.title ?? link.type, link);
  };
  const linksTo = (other: string, type: string): NoticeLink[] =>
    (contributionOf(commit, other)?.entries.slice(0, 1) ?? []).map((its) => linkTo(type, its));

  const others = new Set(rowsNaming(commit.catalog, file, 'notice').map((row) => row.file));
  // What the notice says comes last, and so its type holds where the article gives another.
  for (const role of ['article', 'notice'] as const) {
    const statedBy = (one: string): StatedNotice[] =>
      contributionOf(commit, one)?.statedNotices?.filter((stated) => stated.role === role) ?? [];
    for (const stated of statedBy(file)) {
      const { type, title, doi } = stated;
      const found = findNamed(commit, file, stated).flatMap((other) => linksTo(other, type));
      const isWorthShowing = role === 'article' || title || doi;
      for (const link of found.length === 0 && isWorthShowing ? [{ type, title, doi }] : found) add(role, link);
    }
    for (const other of others) {
      for (const stated of statedBy(other).filter((one) => findNamed(commit, other, one).includes(file)))
        for (const link of linksTo(other, stated.type)) add(role === 'notice' ? 'article' : 'notice', link);
    }
  }
  if (notices.size + concerns.size === 0) return contribution;
  return { ...contribution, entries: [withNotices(entry, [...notices.values()], [...concerns.values()]), ...rest] };
}

/** The drops that one names, by the first id that any has. Only a DOI is rightly shared, as with a translation. */
function findNamed(commit: Commit, file: string, { role, ids }: StatedNotice): string[] {
  const isNotice = (other: string): boolean =>
    contributionOf(commit, other)?.statedNotices?.some((stated) => stated.role === 'notice') ?? false;
  for (const id of ids) {
    const holders = dropsWithId(commit.catalog, 'has', id);
    const fitting = holders.filter((other) => other !== file && isNotice(other) === (role === 'article'));
    const found = fitting.length > 0 || holders.includes(file) ? fitting : holders;
    if (found.length === 1 || (found.length > 1 && id.startsWith('doi:'))) return found;
  }
  return [];
}

function contributionOf(commit: Commit, file: string): OwnContribution | undefined {
  return ownContribution(commit.won(file));
}

import { foldCase } from '../base/names.js';
import { type Problem, warning } from '../base/problem.js';
import { normalizeKey } from './collation.js';
import { type Defeat, orderVersions } from './journal/latest-version.js';
import { ownContribution } from './journal/own-contribution.js';
import { type DropRecord, entriesOf } from './record.js';

/** A URI, an identity or a sort key in a book: only one drop can have it. */
export interface UniqueKey {
  key: string;
  /** Describes the key in the `displaced` warning. */
  what: string;
  /** The entry that is hidden if another drop wins the key. Without one, the whole drop is displaced. */
  position?: number;
}

export interface Competitor {
  file: string;
  arrival: number;
  record: DropRecord;
}

export interface ConflictStatus {
  /** Nothing of the drop is published. */
  displaced: boolean;
  /** Positions of the entries that lost their sort key. */
  hidden: number[];
  problems: Problem[];
}

/** The same-key rule. The latest drop, or version of an article, wins all its keys; a displaced drop displaces no other. */
export function resolveConflicts(competitors: Competitor[]): Map<string, ConflictStatus> {
  const holders = new Map<string, string>();
  const statuses = new Map<string, ConflictStatus>();
  const latestFirst = competitors.toSorted((a, b) => b.arrival - a.arrival || (a.file < b.file ? 1 : -1));
  const { ordered, defeats } = orderVersions(latestFirst);
  for (const { file, record } of ordered) {
    const uniqueKeys = uniqueKeysOf(record);
    const lost = uniqueKeys.filter(({ key }) => holders.has(key));
    const hidden = lost.flatMap(({ position }) => position ?? []);
    const displaced = lost.length > hidden.length || (lost.length > 0 && hidden.length === entriesOf(record).length);
    const problems = (displaced ? lost.slice(0, 1) : lost).map(({ key, what }) => {
      const defeat = key.startsWith('=') ? defeats.get(file) : undefined;
      return warning('displaced', describeLoss(holders.get(key), what, defeat), { file });
    });
    statuses.set(file, { displaced, hidden, problems });
    if (!displaced) for (const { key } of uniqueKeys) if (!holders.has(key)) holders.set(key, file);
  }
  return statuses;
}

function describeLoss(winner: string | undefined, what: string, defeat: Defeat | undefined): string {
  if (!defeat) return `displaced by ${winner}, which came later with ${what}; change or remove one of the two`;
  const why = defeat.by === winner ? defeat.reason : `${defeat.by} ${defeat.reason}`;
  return `displaced by ${winner}, which has ${what}, and ${why}; remove this file, or correct what it says of its version`;
}

export function uniqueKeysOf(record: DropRecord): UniqueKey[] {
  const uniqueKeys: UniqueKey[] = record.outputs.map(({ path }) => ({
    key: uniqueKeyOfPath(path),
    what: `the same URI, /${path}`,
  }));
  for (const [position, { contribution, entry }] of entriesOf(record).entries()) {
    const { identity, derived, attributes } = entry;
    if (identity) uniqueKeys.push({ key: `=${identity}`, what: `the same identity, ${identity}` });
    if (derived || contribution.role === 'master' || !attributes.sort?.trim()) continue;
    const sort = normalizeKey(attributes.sort);
    uniqueKeys.push({
      key: `#${contribution.book}\n${sort}`,
      what: `the same sort key, "${sort}", in ${contribution.book}`,
      position,
    });
  }
  const { role, issue, book } = ownContribution(record) ?? {};
  if (role === 'master' && issue)
    uniqueKeys.push({ key: `*${issue.inYear?.book ?? book}`, what: `the contents of the same issue, ${book}` });
  return uniqueKeys;
}

/** Paths that differ in case alone are one key, since on many disks they are one file. */
export function uniqueKeyOfPath(path: string): string {
  return `/${foldCase(path)}`;
}

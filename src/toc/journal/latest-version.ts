import type { DropRecord } from '../record.js';
import type { Version } from './facts.js';
import { ownContribution } from './own-contribution.js';

interface Versioned {
  file: string;
  version: Version;
}

/** Why a file is not the latest version. */
export interface Defeat {
  /** The file that showed it. That is the winner, unless a third file beat it in turn. */
  by: string;
  /** Such as `has a later date (2020-03-01, against 2020-01-05)`. */
  reason: string;
}

interface Criterion {
  read(version: Version): string | undefined;
  /** How many of a value's numbers count. A value with fewer does not tell. */
  precision?: number;
  describe(later: string, earlier: string): string;
}

const against = (what: string) => (later: string, earlier: string) => `${what} (${later}, against ${earlier})`;
const withoutRank = (stage: string): string => stage.replace(/^\d+ /, '');
const byDate = (read: Criterion['read'], what: string): Criterion[] =>
  [1, 2, 3].map((precision) => ({ read, precision, describe: against(what) }));

const CRITERIA: Criterion[] = [
  {
    read: ({ stage }) => stage,
    describe: (later, earlier) => against('is a later version')(withoutRank(later), withoutRank(earlier)),
  },
  { read: ({ number }) => number, describe: against('is a later version') },
  {
    read: ({ placed }) => placed,
    describe: (later, earlier) =>
      `is a later version (in ${later === '1' ? 'a volume' : 'an issue'}, against ${earlier === '0' ? 'online first' : 'in no issue'})`,
  },
  ...byDate(({ date }) => date, 'is a later version by its date'),
  ...byDate(({ issueDate }) => issueDate, "is a later version by its issue's date"),
  // A name may be a sender's count or a volume, so it yields to all that is in the files.
  { read: ({ fileNumber }) => fileNumber, describe: against('is a later version by its file name') },
  { read: ({ number, fileNumber }) => number ?? fileNumber, describe: against('is a later version') },
];

/**
 * Takes drops with the last to arrive first. Those of each article swap places, so that its later versions come first.
 * `defeats` has the drops that the latest version beat by more than arrival.
 */
export function orderVersions<Drop extends { file: string; record: DropRecord }>(
  drops: Drop[],
): { ordered: Drop[]; defeats: Map<string, Defeat> } {
  const articles = new Map<string, (Versioned & { drop: Drop; place: number })[]>();
  for (const [place, drop] of drops.entries()) {
    const { version, entries = [] } = ownContribution(drop.record) ?? {};
    const identity = entries[0]?.identity;
    if (!version || !identity) continue;
    if (!articles.has(identity)) articles.set(identity, []);
    articles.get(identity)?.push({ file: drop.file, version, drop, place });
  }
  const ordered = [...drops];
  const defeats = new Map<string, Defeat>();
  for (const versions of articles.values()) {
    if (versions.length < 2) continue;
    // A runner-up matters where the latest loses its URI. Below that any order will do, and thousands may share a DOI.
    const { latest, defeats: own } = findLatest(versions);
    const rest = versions.filter((one) => one !== latest);
    const ranked = [...new Set([latest, findLatest(rest).latest, ...rest])];
    for (const [index, { place }] of versions.entries()) ordered[place] = (ranked[index] ?? latest).drop;
    for (const defeat of own) defeats.set(...defeat);
  }
  return { ordered, defeats };
}

/**
 * Finds the latest of an article's files, which are given with the last to arrive first. Each criterion in turn puts
 * out the files that state less than another does, and arrival decides among the rest. Comparing pairs would give no
 * single winner, since a file may be silent on any criterion.
 */
function findLatest<File extends Versioned>(files: File[]): { latest: File; defeats: Map<string, Defeat> } {
  const defeats = new Map<string, Defeat>();
  let left = files;
  for (const { read, precision, describe } of CRITERIA) {
    const telling = left.flatMap(({ file, version }) => {
      const text = read(version) ?? '';
      const numbers = (text.match(/\d+/g) ?? []).map(Number);
      return numbers.length < (precision ?? 1) ? [] : { file, text, numbers: numbers.slice(0, precision) };
    });
    if (telling.length < 2) continue;
    const best = telling.reduce((one, other) => (compareNumbers(other.numbers, one.numbers) > 0 ? other : one));
    for (const { file, text, numbers } of telling) {
      if (compareNumbers(numbers, best.numbers) < 0)
        defeats.set(file, { by: best.file, reason: describe(best.text, text) });
    }
    left = left.filter(({ file }) => !defeats.has(file));
  }
  return { latest: left[0] as File, defeats };
}

function compareNumbers(a: number[], b: number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

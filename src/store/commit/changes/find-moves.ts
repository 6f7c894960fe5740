import type { LoggedChapter } from '../../../catalog/tables/logged-chapters.js';
import { entriesOf } from '../../../toc/record.js';
import type { Commit } from '../commit.js';

/** What became of the chapters that left a place in one commit, and where those that came to one are from. */
export interface Comings {
  moves: { from: LoggedChapter; to: LoggedChapter }[];
  added: LoggedChapter[];
  removed: LoggedChapter[];
}

/** What tells that two chapters are one, the surest first. */
const SIGNS = ['path', 'hash', 'identity', 'file', 'source'];

/** A drop's name and content stand for its document; for one of several, together with the title. */
export function originsOf(commit: Commit, file: string, title: string): string[] {
  const record = commit.record(file);
  const isSole = record?.outputs.length === 1;
  const identity = isSole ? entriesOf(record)[0]?.entry.identity : undefined;
  const origins = [`file ${file}`, `source ${commit.row(file)?.hash}`];
  return isSole ? origins.concat(identity ? `identity ${identity}` : []) : origins.map((each) => `${each}\n${title}`);
}

/** A sign counts only where one chapter that went and one that came have it. */
export function findMoves(went: LoggedChapter[], came: LoggedChapter[]): Comings {
  const [removed, added] = [new Set(went), new Set(came)];
  const moves: Comings['moves'] = [];
  for (const sign of went.length > 0 && came.length > 0 ? SIGNS : []) {
    const arrivals = bySign(added, sign);
    for (const [value, from] of bySign(removed, sign)) {
      const to = arrivals.get(value);
      if (!from || !to) continue;
      moves.push({ from, to });
      removed.delete(from);
      added.delete(to);
    }
  }
  return { moves, added: [...added], removed: [...removed] };
}

/** Null for a value that several have. */
function bySign(chapters: Set<LoggedChapter>, sign: string): Map<string, LoggedChapter | null> {
  const found = new Map<string, LoggedChapter | null>();
  for (const chapter of chapters) {
    const { path, hash, origins } = chapter;
    const all: string[] = [`path ${path}`, ...(hash ? [`hash ${hash}`] : []), ...JSON.parse(origins)];
    const value = all.find((each) => each.startsWith(`${sign} `));
    if (value !== undefined) found.set(value, found.has(value) ? null : chapter);
  }
  return found;
}

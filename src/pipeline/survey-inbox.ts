import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { TEMP_PREFIX } from '../base/files.js';
import { pacer } from '../base/pace.js';
import type { Problem } from '../base/problem.js';
import { stampOf } from '../base/stamp.js';
import { walkInbox } from '../inbox/walk-inbox.js';
import { dropsInFolder, type KnownDrop, knownFolders } from '../library/drops.js';
import type { Counts } from './inbox-trust.js';
import { isUpToDate } from './process-drop.js';
import type { Works } from './works.js';

export interface Find {
  file: string;
  stamp: string;
  mtimeMs: number;
  /** Its ctime, where the file itself is new or has changed. */
  changedAt?: number;
}

/** How the inbox differs from the catalog. */
export interface Survey {
  /** Drops to read, in the order in which files that are found together count as having arrived. */
  finds: Find[];
  gone: KnownDrop[];
  problems: Problem[];
  counts: Counts;
}

/** Looks through the inbox, or with `top` through one folder of it, in which case nothing counts as gone. */
export async function surveyInbox(works: Works, top = ''): Promise<Survey> {
  const { library, settings, signal } = works;
  const survey: Survey = { finds: [], gone: [], problems: [], counts: { files: 0, known: 0, held: 0 } };
  const unvisited = new Set(top === '' ? knownFolders(library.catalog) : []);
  const pace = pacer();
  for await (const { folder, files, problems, temps } of walkInbox(settings.inbox, top)) {
    signal.throwIfAborted();
    unvisited.delete(folder);
    survey.problems.push(...problems);
    for (const path of temps) removeIfAbandoned(works, path);
    const rows = new Map(dropsInFolder(library.catalog, folder).map((row) => [row.file, row]));
    for (const [file, stats] of files) {
      const row = rows.get(file);
      const stamp = stampOf(stats);
      const changedAt = row?.stamp === stamp ? undefined : stats.ctimeMs;
      if (!row || !isUpToDate(works, row, stamp)) survey.finds.push({ file, stamp, mtimeMs: stats.mtimeMs, changedAt });
      survey.counts.known += Number(rows.delete(file));
      survey.counts.held += row?.held ?? 0;
      const pause = pace();
      if (pause) await pause;
    }
    survey.counts.files += files.size;
    for (const row of rows.values()) survey.gone.push(row);
  }
  const gone = survey.gone.concat([...unvisited].flatMap((folder) => dropsInFolder(library.catalog, folder)));
  const isUnseen = ({ file }: KnownDrop): boolean =>
    survey.problems.some((problem) => problem.file === '' || `${file}/`.startsWith(`${problem.file}/`));
  survey.gone = top === '' ? gone.filter((row) => !isUnseen(row)) : [];
  survey.finds.sort((a, b) => a.mtimeMs - b.mtimeMs || (a.file < b.file ? -1 : 1));
  return survey;
}

function removeIfAbandoned({ library }: Works, path: string): void {
  try {
    if (!library.presence.isPresent(basename(path).slice(TEMP_PREFIX.length))) rmSync(path);
  } catch {
    // The inbox is read-only, and the name is ignored anyway.
  }
}

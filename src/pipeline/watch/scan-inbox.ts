import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { TEMP_PREFIX } from '../../base/fs/files.js';
import { identifyFolder } from '../../base/fs/folder-identity.js';
import { stampOf } from '../../base/fs/stamp.js';
import { isInFolder } from '../../base/names.js';
import { pacer } from '../../base/pace.js';
import type { Problem } from '../../base/problem.js';
import { dropsInFolder, filesInFolder, findDrop, type KnownDrop, knownFolders } from '../../catalog/tables/drops.js';
import { walkInbox } from '../../inbox/walk-inbox.js';
import { scanUnvisited } from '../archives/scan-members.js';
import type { PipelineContext } from '../context.js';
import { isUpToDate } from '../read-drop.js';

export interface FoundFile {
  file: string;
  stamp: string;
  mtimeMs: number;
  /** Its ctime, where the file itself is new or has changed. */
  changedAt?: number;
}

/** How the inbox differs from the catalog. */
export interface InboxScan {
  /** Drops to read, in the order in which files that are found together count as having arrived. */
  foundFiles: FoundFile[];
  gone: KnownDrop[];
  problems: Problem[];
  /** Of the files that were found: all, and those whose deletion was being held. */
  counts: { files: number; held: number };
  /** The inbox's identity when the scan began. */
  identity: string | undefined;
  /** Each after its parent. */
  folders: string[];
}

/**
 * Looks through the inbox, or with `top` through one folder of it, in which case nothing counts as gone. With
 * `namesOnly` it finds what has come and gone, but no change in a file that the catalog knows.
 */
export async function scanInbox(context: PipelineContext, top = '', namesOnly = false): Promise<InboxScan> {
  const { store, settings, signal } = context;
  const scan: InboxScan = {
    foundFiles: [],
    gone: [],
    problems: [],
    counts: { files: 0, held: 0 },
    identity: identifyFolder(settings.inbox),
    folders: [],
  };
  const unvisited = new Set(top === '' ? knownFolders(store.catalog) : []);
  const pace = pacer();
  const knownIn = namesOnly ? (folder: string) => filesInFolder(store.catalog, folder) : undefined;
  for await (const { folder, files, problems, temps, known } of walkInbox(
    settings.inbox,
    top,
    settings.ignore,
    knownIn,
  )) {
    signal.throwIfAborted();
    unvisited.delete(folder);
    scan.folders.push(folder);
    scan.problems.push(...problems);
    for (const path of temps) removeIfAbandoned(context, path);
    const stored = known
      ? [...known.others].flatMap((file) => findDrop(store.catalog, file) ?? [])
      : dropsInFolder(store.catalog, folder);
    const rows = new Map(stored.map((row) => [row.file, row]));
    for (const [file, stats] of files) {
      const row = rows.get(file);
      const stamp = stampOf(stats);
      const changedAt = row?.stamp === stamp ? undefined : stats.ctimeMs;
      if (!row || !isUpToDate(context, row, stamp))
        scan.foundFiles.push({ file, stamp, mtimeMs: stats.mtimeMs, changedAt });
      rows.delete(file);
      scan.counts.held += row?.held ?? 0;
      const pause = pace();
      if (pause) await pause;
    }
    scan.counts.files += files.size + (known?.found ?? 0);
    for (const row of rows.values()) scan.gone.push(row);
  }
  for (const folder of unvisited) {
    const { gone, outdated } = scanUnvisited(context, folder);
    for (const row of gone) scan.gone.push(row);
    for (const member of outdated) scan.foundFiles.push({ ...member, mtimeMs: 0 });
    await pace();
  }
  const errors = scan.problems.filter(({ severity }) => severity === 'error');
  const isUnseen = ({ file }: KnownDrop): boolean => errors.some((problem) => isInFolder(problem.file, file));
  scan.gone = top === '' ? scan.gone.filter((row) => !isUnseen(row)) : [];
  scan.foundFiles.sort((a, b) => a.mtimeMs - b.mtimeMs || (a.file < b.file ? -1 : 1));
  return scan;
}

function removeIfAbandoned({ store }: PipelineContext, path: string): void {
  try {
    if (!store.processLease.isPresent(basename(path).slice(TEMP_PREFIX.length))) rmSync(path);
  } catch {
    // The inbox is read-only, and the name is ignored anyway.
  }
}

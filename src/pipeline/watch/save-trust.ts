import { isDeepStrictEqual } from 'node:util';
import { isInFolder } from '../../base/names.js';
import { hasHeldDrops, holdDrops, provisionalDrops, releaseDrops } from '../../catalog/tables/drops.js';
import { listRoots, type Root, replaceRoots } from '../../catalog/tables/roots.js';
import { findMounts } from '../../inbox/find-mounts.js';
import { makeChange, type WriteStages } from '../commit/make-change.js';
import type { PipelineContext } from '../context.js';
import type { Hold } from './find-holds.js';
import type { InboxScan } from './scan-inbox.js';

/** Notes in the catalog which folders a sweep has come to trust. Those whose deletions are held stay as they were. */
export async function saveTrust(
  { store: { catalog }, settings: { inbox } }: PipelineContext,
  stages: WriteStages,
  scan: InboxScan,
  holds: Hold[],
): Promise<void> {
  const isDistrusted = (path: string): boolean =>
    holds.some(({ root, distrusted }) => distrusted && isInFolder(root.folder, path));
  const old = listRoots(catalog);
  // A share that has failed may be unreadable for a time, before it is unmounted.
  const isUnreadable = (path: string): boolean => scan.problems.some(({ file }) => isInFolder(file, path));
  const unchanged = old.filter(({ folder }) => isDistrusted(folder) || isUnreadable(folder));
  const roots = new Map(unchanged.map((root) => [root.folder, root]));
  for (const [folder, identity] of [['', scan.identity] as const, ...findMounts(inbox, scan.folders)]) {
    if (!identity || roots.has(folder) || isDistrusted(folder)) continue;
    const held: Root | undefined = holds.find(({ root }) => root.folder === folder)?.root;
    roots.set(folder, held ? { ...held, accepted: identity } : { folder, identity, accepted: null });
  }

  const inboxHold = holds.find(({ root }) => root.folder === '');
  const startsEmpty = inboxHold && scan.counts.files === 0 && !hasHeldDrops(catalog);
  const isRefilled = !inboxHold && hasHeldDrops(catalog);
  const gone = new Set(scan.gone.map(({ file }) => file));
  const trusted = provisionalDrops(catalog).filter(({ file }) => !isDistrusted(file) && !gone.has(file));
  const sameRoots = isDeepStrictEqual(roots, new Map(old.map((root) => [root.folder, root])));
  if (sameRoots && !startsEmpty && !isRefilled && trusted.length === 0) return;

  await makeChange(stages, (commit) => {
    replaceRoots(catalog, [...roots.values()]);
    if (startsEmpty) holdDrops(catalog, inboxHold.files);
    if (isRefilled) releaseDrops(catalog);
    for (const { file } of trusted) {
      const row = commit.row(file);
      if (row) commit.saveRow({ ...row, provisional: 0 });
      if (row?.failure) commit.markRedo(file, 'run');
    }
  });
}

import { identifyFolder, isSameFolder } from '../../base/fs/folder-identity.js';
import { sizeIn } from '../../base/fs/stamp.js';
import { tryToHashFile } from '../../base/hash.js';
import { isInFolder } from '../../base/names.js';
import { pacer } from '../../base/pace.js';
import type { Problem } from '../../base/problem.js';
import { countTrustedDrops, findDrop, hasHeldDrops, provisionalDrops } from '../../catalog/tables/drops.js';
import { listRoots, type Root } from '../../catalog/tables/roots.js';
import { locate } from '../../inbox/locate.js';
import { type HoldReason, reasonToHold } from '../../inbox/reason-to-hold.js';
import type { PipelineContext } from '../context.js';
import type { InboxScan } from './scan-inbox.js';

/** The inbox, or a mount in it, whose deletions are held. */
export interface Hold extends HoldReason {
  root: Root;
  /** The drops that are gone from it. */
  files: string[];
}

export const HOW_TO_FORCE = 'force a reprocess (POST /reprocess?force=true, or catchword build --reprocess --force)';

/** `firstScan`: this process has not seen the inbox before, or not since it was missing. */
export async function findHolds(context: PipelineContext, scan: InboxScan, firstScan: boolean): Promise<Hold[]> {
  const { settings, store } = context;
  const { catalog } = store;
  const holds: Hold[] = [];
  let lost: string[] | undefined;
  for (const root of scan.gone.length > 0 ? listRoots(catalog) : []) {
    const { folder } = root;
    if (holds.some((hold) => hold.distrusted && isInFolder(hold.root.folder, folder))) continue;
    const isInside = (file: string): boolean => isInFolder(folder, file);
    const files = scan.gone.filter(({ file, provisional }) => !provisional && isInside(file)).map(({ file }) => file);
    const identity = identifyFolder(locate(settings.inbox, folder));
    if (files.length > 0 && !isSameFolder(identity, root.identity)) lost ??= await findLost(context, scan);
    const isEmpty = hasHeldDrops(catalog) ? scan.counts.held === 0 : firstScan && scan.counts.files === 0;
    const reason = reasonToHold({
      isInbox: folder === '',
      identity,
      trusted: root.identity,
      known: countTrustedDrops(catalog, folder),
      gone: files.length,
      lost: lost?.filter(isInside).length ?? 0,
      foundEmpty: folder === '' && isEmpty,
    });
    if (reason) holds.push({ ...reason, root, files });
  }
  return holds;
}

export function describeHold({ root, cause, distrusted, files }: Hold, inbox: string): Problem {
  const held = `the deletion of ${files.length === 1 ? '1 drop' : `${files.length} drops`} is held`;
  const effect = distrusted ? `${held}, and no file here replaces or displaces a published one` : held;
  const mend =
    distrusted && root.folder === ''
      ? 'mount or name the right one (another library needs its own --data)'
      : 'mount or restore it';
  const message = `${cause}, so ${effect}; ${mend}, or ${HOW_TO_FORCE} to publish what is here and unpublish the rest`;
  return { file: root.folder || inbox, severity: 'error', code: 'deletions-held', message };
}

/** The trusted drops that are gone, less one for each new file that has the same content. */
async function findLost({ store, settings }: PipelineContext, scan: InboxScan): Promise<string[]> {
  const gone = scan.gone.filter(({ provisional }) => !provisional);
  const byHash = new Map<string | undefined, string[]>();
  for (const { file } of gone) {
    const hash = findDrop(store.catalog, file)?.hash;
    byHash.set(hash, [...(byHash.get(hash) ?? []), file]);
  }
  const sizes = new Set(gone.map(({ stamp }) => sizeIn(stamp)));
  const pace = pacer();
  for (const { file, stamp } of scan.foundFiles) {
    if (!sizes.has(sizeIn(stamp)) || findDrop(store.catalog, file)) continue;
    byHash.get(tryToHashFile(locate(settings.inbox, file)) ?? '')?.pop();
    await pace();
  }
  const goneFiles = new Set(scan.gone.map(({ file }) => file));
  for (const { file, hash } of provisionalDrops(store.catalog)) if (!goneFiles.has(file)) byHash.get(hash)?.pop();
  return [...byHash.values()].flat();
}

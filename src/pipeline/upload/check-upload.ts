import { dirname } from 'node:path';
import { faultInPath, leadsOutOf } from '../../base/fs/confine.js';
import { identifyFolder } from '../../base/fs/folder-identity.js';
import { statIfThere } from '../../base/fs/stamp.js';
import { hashOfFile } from '../../base/hash.js';
import { describeProblem } from '../../base/problem.js';
import { documentsOf } from '../../catalog/tables/documents.js';
import { findDrop } from '../../catalog/tables/drops.js';
import { archiveOf, locateDrop } from '../../inbox/archives/archive-paths.js';
import { isWritable } from '../../inbox/change-inbox.js';
import { faultInInbox } from '../../inbox/inbox-folder.js';
import { InboxView } from '../../inbox/inbox-view.js';
import { locate } from '../../inbox/locate.js';
import { Commit } from '../../store/commit/commit.js';
import type { DropRecord } from '../../toc/record.js';
import { findIntrusion, heldBack, isTrustedDrop, readTrust } from '../commit/distrust.js';
import type { PipelineContext } from '../context.js';
import { Refusal } from '../refusal.js';

/** What a writer expects to find: lists of hashes, in which `*` stands for any. */
export interface Conditions {
  ifMatch?: string[];
  ifNoneMatch?: string[];
}

const IGNORED = 'hidden and temporary files, conflict copies, and what the setting "ignore" names are ignored';

/** Throws a Refusal unless a drop may be written or deleted at this path. */
export function checkPath({ settings }: PipelineContext, file: string): void {
  const view = new InboxView(settings);
  const inbox = view.root;
  const fault = faultInPath(file) ?? (view.isIgnored(file) ? IGNORED : undefined);
  if (fault) throw new Refusal('bad-path', `"${file}" cannot be a drop, because ${fault}`);
  if (!identifyFolder(inbox)) throw new Refusal('conflict', 'the inbox is missing; mount or restore it');
  const overlap = faultInInbox(settings);
  if (overlap) throw new Refusal('conflict', overlap);
  const archive = archiveOf(settings, file);
  if (archive !== undefined && statIfThere(locateDrop(settings, archive))) {
    throw new Refusal('conflict', `"${file}" is in the archive ${archive}; send or delete that as a whole`);
  }
  const path = locate(inbox, file);
  for (let folder = dirname(path); folder !== inbox; folder = dirname(folder)) {
    if (statIfThere(folder)?.isDirectory() === false || view.listedPath(file) !== file) {
      throw new Refusal('conflict', `"${file}" cannot be a drop, because a file or a link is in place of its folder`);
    }
  }
  if (leadsOutOf(inbox, path)) throw new Refusal('bad-path', `"${file}" is a link that leads out of the inbox`);
  if (statIfThere(path)?.isFile() === false) throw new Refusal('conflict', `"${file}" is a folder`);
  if (!isWritable(inbox, file)) throw new Refusal('conflict', 'the inbox is read-only');
}

/** A drop is known by the hash of its own bytes, and by that of a document that it publishes. */
export function checkConditions(
  { settings, store }: PipelineContext,
  file: string,
  { ifMatch, ifNoneMatch }: Conditions,
): void {
  if (!ifMatch && !ifNoneMatch) return;
  const path = locate(settings.inbox, file);
  const own = statIfThere(path) && hashOfFile(path);
  const isPublished = own !== undefined && findDrop(store.catalog, file)?.hash === own;
  const published = isPublished ? documentsOf(store.catalog, file).map(({ hash }) => hash) : [];
  const matches = (tags: string[]): boolean => !!own && ['*', own, ...published].some((tag) => tags.includes(tag));
  if (ifMatch && !matches(ifMatch)) {
    throw new Refusal('precondition', own ? `${file} has changed since you read it` : `${file} is not in the inbox`);
  }
  if (ifNoneMatch && matches(ifNoneMatch)) throw new Refusal('precondition', `${file} is in the inbox already`);
}

/** Throws a Refusal where the drop would be written to a folder whose files may not replace or displace any. */
export function checkTrusted(context: PipelineContext, file: string, record: DropRecord | undefined): void {
  if (!readTrust(context).distrusts(file)) return;
  const commit = new Commit(context.store);
  const problem = isTrustedDrop(commit, file) ? heldBack(file, file) : record && findIntrusion(commit, file, record);
  if (problem) throw new Refusal('conflict', describeProblem(problem), problem);
}

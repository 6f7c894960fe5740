import pLimit from 'p-limit';
import { stampAt, stampOf } from '../../base/fs/stamp.js';
import { type Lease, LeaseLostError } from '../../catalog/locks.js';
import { forgetAssetArchive } from '../../catalog/tables/archives.js';
import { archiveOf, archivesAround, isArchiveName, locateDrop } from '../../inbox/archives/archive-paths.js';
import { holdsAnyVersion, listMembers, type Members } from '../../inbox/archives/unpacked-folder.js';
import { Commit } from '../../store/commit/commit.js';
import { commitDrops } from '../../store/commit/commit-drops.js';
import { isTrustedDrop, readTrust } from '../commit/distrust.js';
import type { WriteStages } from '../commit/make-change.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import type { CommitResult, Pass, TransformedDrop } from '../pass.js';
import { isFolderBehind, useOfArchive, warningsOnUse } from './archive-state.js';
import { discardFolder, knownMembers, withMembers } from './remove-members.js';
import { type ProcessMember, transformMembers } from './transform-members.js';
import { unpackArchive, withWarnings } from './unpack-archive.js';

const NO_MEMBERS: Members = { files: new Map(), problems: [] };
const fewAtOnce = pLimit(4);

/** A pass for an archive. Its commit unpacks it, takes the members through their steps, and commits all as one. */
export function archivePass(context: PipelineContext, stages: WriteStages, pass: Pass, process: ProcessMember): Pass {
  const commit = (archive: TransformedDrop): Promise<CommitResult> => {
    const { file } = archive.event;
    // A file from a folder that has taken the inbox's place must not touch the members of a trusted one.
    if (readTrust(context).distrusts(file) && isTrustedDrop(new Commit(context.store), file))
      return pass.commit(archive);
    const [outermost = file] = archivesAround(context.settings, file);
    return fewAtOnce(() =>
      context.store.locks.hold([`archive:${outermost}`], 'write', (lease) =>
        commitArchive(context, stages, lease, archive, (members) =>
          transformMembers(context, pass, process, archive, members),
        ),
      ),
    ).catch((error): CommitResult => {
      if (error instanceof LeaseLostError) return { status: 'stale' };
      throw error;
    });
  };
  return { ...pass, commit };
}

async function commitArchive(
  context: PipelineContext,
  { committer }: WriteStages,
  lease: Lease,
  archive: TransformedDrop,
  transform: (members: Members) => ReturnType<typeof transformMembers>,
): Promise<CommitResult> {
  const { settings, signal } = context;
  const { file } = archive.event;
  const { hash, stamp } = archive.result;
  signal.throwIfAborted();
  // A chapter that links to it may be waiting for its commit.
  await committer.flush();
  const use = useOfArchive(context, file, hash);
  const result = use === 'folder' ? await unpackArchive(context, lease, file, archive.result) : archive.result;
  // Without its folder, a bad archive's members stay as the catalog has them.
  const members =
    use !== 'folder' ? NO_MEMBERS : holdsAnyVersion(settings, file) && (await listMembers(settings, file));
  const drops = await transform(members || NO_MEMBERS);
  drops.unshift({
    ...archive,
    result: withWarnings(result, [...warningsOnUse(file, use), ...(members || NO_MEMBERS).problems]),
  });

  let removed: string[] = [];
  const isAsJudged = (): boolean =>
    useOfArchive(context, file, hash) === use && stampAt(locateDrop(settings, file)) === stamp;
  const finish = (commit: Commit): void => {
    if (use !== 'earlier-release') forgetAssetArchive(commit.catalog, file);
    if (use !== 'folder') discardFolder(context, commit, file);
    if (!members) return;
    const left = knownMembers(context, file).filter(
      (one) => !members.files.has(one) && archiveOf(settings, one) === file,
    );
    removed = withMembers(context, commit, left);
    commitDrops(commit, [], removed);
    scheduleInnerArchives(context, commit, drops.slice(1), members);
    scheduleMissing(context, commit, file, members);
  };
  const { statuses, changes } = await committer.commitAll(drops, finish, isAsJudged);
  if (statuses.length === 0) for (const drop of drops) discardStaged(context, drop.result);
  changes.drops.push(...removed.map((one) => ({ file: one, status: 'removed' as const })));
  return { status: statuses[0] ?? 'stale', changes };
}

/** An archive within an archive has been committed as an asset, and is read in a commit of its own. */
function scheduleInnerArchives(
  context: PipelineContext,
  commit: Commit,
  drops: TransformedDrop[],
  { files }: Members,
): void {
  const hashes = new Map(drops.map(({ event, result }) => [event.file, result.hash]));
  for (const file of [...files.keys()].filter(isArchiveName)) {
    const hash = hashes.get(file);
    const isDue = hash !== undefined && useOfArchive(context, file, hash) !== 'linked';
    if (isDue || isFolderBehind(context, file)) commit.markRedo(file, 'run');
  }
}

/** No sweep looks into an archive, so one whose members are not all in this commit must be read again. */
function scheduleMissing({ ruleSet }: PipelineContext, commit: Commit, archive: string, { files }: Members): void {
  const missing = [...files].filter(([file, stats]) => commit.row(file)?.stamp !== stampOf(stats));
  const row = commit.row(archive);
  if (missing.some(([file]) => ruleSet.optionsFor(file))) commit.markRedo(archive, 'read');
  // Their stylesheet has never compiled, so it waits for a sweep.
  else if (row && missing.length > 0) commit.saveRow({ ...row, redo: row.redo ?? 'read' });
}

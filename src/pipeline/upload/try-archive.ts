import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { stampAt } from '../../base/fs/stamp.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import { isXmlName } from '../../formats/extensions.js';
import { locateDrop, membersFolder } from '../../inbox/archives/archive-paths.js';
import { unpack } from '../../inbox/archives/unpack.js';
import { listMembers } from '../../inbox/archives/unpacked-folder.js';
import { unpackOptions, useOfArchive } from '../archives/archive-state.js';
import { type TryMember, tryMembers } from '../archives/try-members.js';
import type { PipelineContext } from '../context.js';
import { presentParents } from '../parents/present-parents.js';
import { transformInPool } from '../transform-in-pool.js';

/** The first error of an uploaded archive, which is at `trial`, or of a file in it. */
export async function tryArchive(
  context: PipelineContext,
  file: string,
  trial: string,
  hash: string,
): Promise<Problem | undefined> {
  const { settings, store, ruleSet } = context;
  if (useOfArchive(context, file, hash) !== 'folder') return undefined;
  const unpacked = join(store.data, store.processLease.stage());
  const folders = { ...settings, unpacked };
  const tryMember: TryMember = async (member, entitySources) => {
    const options = (await ruleSet.whenReady(member))?.options;
    if (!options) return { failure: ruleSet.problemFor(member) };
    const path = locateDrop(folders, member);
    const job = { file: member, options, trial: path, unpacked };
    return transformInPool(context, job, { stamp: stampAt(path) }, presentParents(context), entitySources);
  };
  try {
    await unpack(trial, membersFolder(folders, file), unpackOptions(context, file));
    const { files } = await listMembers(folders, file);
    const trials = await tryMembers([...files.keys()].filter(isXmlName), tryMember);
    return [...trials.values()].find(({ failure }) => failure?.severity === 'error')?.failure;
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  } finally {
    rmSync(unpacked, { recursive: true, force: true });
  }
}

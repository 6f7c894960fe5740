import type { TransformResult } from '../../transform/job.js';

export type MemberTrial = Pick<TransformResult, 'success' | 'failure' | 'pieces' | 'entitySources'>;

/** Transforms a file without storing anything. It may use the entities of `entitySources`. */
export type TryMember = (file: string, entitySources: string[]) => Promise<MemberTrial>;

/** What an archive's members give, apart from any library. Those that are fragments of others are left out. */
export async function tryMembers(files: string[], tryMember: TryMember): Promise<Map<string, MemberTrial>> {
  const tryAll = (some: string[], sources: string[]): Promise<[string, MemberTrial][]> =>
    Promise.all(some.map(async (file) => [file, await tryMember(file, sources)]));
  const trials = new Map(await tryAll(files, []));
  const masters = files.filter((file) =>
    trials.get(file)?.success?.record.contributions.some(({ role }) => role === 'master'),
  );
  const usingEntities =
    masters.length > 0 ? files.filter((file) => trials.get(file)?.entitySources && !masters.includes(file)) : [];
  for (const [file, trial] of await tryAll(usingEntities, masters)) trials.set(file, trial);
  const fragments = [...trials.values()].flatMap(({ success, pieces = [] }) => success?.record.fragments ?? pieces);
  for (const file of fragments) trials.delete(file);
  return trials;
}

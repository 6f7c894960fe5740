import pLimit from 'p-limit';
import { stampOf } from '../../base/fs/stamp.js';
import type { Members } from '../../inbox/archives/unpacked-folder.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import type { Pass, TransformedDrop } from '../pass.js';
import { batchingFor } from '../queue/batching.js';
import type { FileEvent, Retry } from '../queue/drop-queue.js';

/** Takes one file through a drop's steps. */
export type ProcessMember = (pass: Pass, event: FileEvent) => Promise<Retry | undefined>;

/** Transforms the members that need it, and gives them back uncommitted. All count as arriving with their archive. */
export async function transformMembers(
  context: PipelineContext,
  pass: Pass,
  process: ProcessMember,
  { event, row, result }: TransformedDrop,
  { files }: Members,
): Promise<TransformedDrop[]> {
  const { arrives } = event;
  const seen = row?.hash === result.hash && !arrives ? Math.min(row.seen, event.seen) : event.seen;
  const drops: TransformedDrop[] = [];
  const gather: Pass = {
    // A member that is the same may take in one that has changed.
    fromScratch: row?.hash !== result.hash && !result.failure,
    parents: pass.parents,
    // A run that read a parent must see the members before it, so it cannot wait for the others.
    commit: async (drop) => {
      if (drop.result.parents.length > 0 || drop.lease) return pass.commit(drop);
      drops.push(drop);
      return { status: 'committed' };
    },
  };
  const limit = pLimit(batchingFor(context.watching).window);
  const endings = await Promise.allSettled(
    [...files].map(([file, stats]) =>
      limit(process, gather, { file, stamp: stampOf(stats), seen, arrives, settled: true }),
    ),
  );
  const failed = endings.find((ending) => ending.status === 'rejected');
  if (!failed) return drops;
  for (const drop of drops) discardStaged(context, drop.result);
  throw failed.reason;
}

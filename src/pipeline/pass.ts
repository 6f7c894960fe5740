import type { Lease } from '../catalog/locks.js';
import type { DropRow } from '../catalog/tables/drops.js';
import type { RunWithoutParents, TransformJob, TransformResult } from '../transform/job.js';
import type { Changes } from './commit/publisher.js';
import type { Parents } from './parents/present-parents.js';
import type { FileEvent } from './queue/drop-queue.js';
import type { ResolvedOptions } from './rules/rule-set.js';

/** What differs between everyday work and a reprocess. */
export interface Pass {
  /** Run the stylesheet whatever the catalog says of the drop. */
  fromScratch: boolean;
  parents: Parents;
  /** Left by an earlier attempt at the same drop, with these options. */
  withoutParents?: RunWithoutParents & { optionsId: string };
  commit(drop: TransformedDrop): Promise<CommitResult>;
}

/** A drop that needs work. */
export interface PendingDrop {
  event: FileEvent;
  /** Its row in the catalog, unless it is new. */
  row: DropRow | undefined;
  resolved: ResolvedOptions;
  job: TransformJob;
  fromScratch: boolean;
}

/** A drop that has been transformed, on its way to the catalog. */
export interface TransformedDrop extends PendingDrop {
  result: TransformResult;
  /** On the parents that it read, where this is a repeated run. */
  lease?: Lease;
}

/** `stale`: the drop, a file that it needs or its stylesheet has changed since it was read. */
export type CommitStatus = 'committed' | 'stale' | 'parent-changed';

export interface CommitResult {
  status: CommitStatus;
  /** Those of the drop's whole batch. A reprocess gives none for a drop that it holds back until its book is whole. */
  changes?: Changes;
}

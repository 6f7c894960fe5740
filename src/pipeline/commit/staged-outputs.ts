import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TransformResult } from '../../transform/job.js';
import type { PipelineContext } from '../context.js';

/** The files that a transform staged, relative to the data folder. */
export function stagedIn({ success }: TransformResult): string[] {
  return success?.locations.flatMap((one) => ('staged' in one ? one.staged : [])) ?? [];
}

/** For a result that will not be committed. */
export function discardStaged({ store }: PipelineContext, result: TransformResult): void {
  for (const staged of stagedIn(result)) rmSync(join(store.data, staged), { force: true });
}

import { ProcessPool } from '../pool/process-pool.js';
import { type TransformJob, type TransformResult, workerConfig } from '../transform/job.js';
import type { PipelineContext } from './context.js';
import { batchingFor } from './queue/batching.js';
import { ServiceProblems } from './status/service-problems.js';

/** The children that transform drops, and with `--redis` the workers too. Nothing of Redis is loaded without it. */
export async function openPool(
  context: Pick<PipelineContext, 'settings' | 'store' | 'log' | 'watching' | 'serviceProblems'>,
): Promise<PipelineContext['pool']> {
  const { settings, store, log, watching, serviceProblems } = context;
  const { limits, workers: size, redis: url, remoteOnly = false } = settings;
  const { line } = batchingFor(watching);
  const setup = { ...workerConfig(settings), library: store.library, staging: store.processLease.staging };
  const local = new ProcessPool<TransformJob, TransformResult>({
    module: 'transform/worker.js',
    setup,
    limits,
    size,
    line,
  });
  if (url === undefined) return local;

  const { SpreadPool } = await import('../remote/service/spread-pool.js');
  // A single pass lists its problems at the end, but these decide how far off that is, so it logs them too.
  const logged = watching ? undefined : new ServiceProblems(log);
  return new SpreadPool({
    ...{ url, config: setup, local, size, line, remoteOnly, log },
    setProblems: (scope, problems) => {
      serviceProblems.set(scope, problems);
      logged?.set(scope, problems);
    },
  });
}

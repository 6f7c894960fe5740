import { causeOf, isMachineError } from '../../base/errors.js';
import type { PipelineContext } from '../context.js';

/** Turns an error that stopped a piece of work into a problem. The next sweep takes that work up again. */
export function reportFailure(
  { store, serviceProblems, log, signal }: PipelineContext,
  error: unknown,
  file?: string,
): void {
  if (signal.aborted) return;
  if (isMachineError(error)) {
    const message = `cannot use the data folder: ${causeOf(error)}; nothing is lost, and the work is tried again`;
    serviceProblems.report('catalog', store.catalog.path, 'catalog-failed', message);
    return;
  }
  if (serviceProblems.of('fault').length === 0) log.error({ err: error, file }, 'unexpected error');
  serviceProblems.report('fault', file ?? store.data, 'internal-error', `Catchword itself failed: ${causeOf(error)}`);
}

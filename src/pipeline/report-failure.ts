import { causeOf, isMachineError } from '../base/errors.js';
import type { Works } from './works.js';

/** Turns an error that stopped a piece of work into a problem. The next sweep takes that work up again. */
export function reportFailure({ library, troubles, log, signal }: Works, error: unknown, file?: string): void {
  if (signal.aborted) return;
  if (isMachineError(error)) {
    const message = `cannot use the data folder: ${causeOf(error)}; nothing is lost, and the work is tried again`;
    troubles.report('catalog', library.catalog.path, 'catalog-failed', message);
    return;
  }
  if (troubles.of('fault').length === 0) log.error({ err: error, file }, 'unexpected error');
  troubles.report('fault', file ?? library.data, 'internal-error', `Catchword itself failed: ${causeOf(error)}`);
}

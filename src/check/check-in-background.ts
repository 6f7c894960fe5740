import { setTimeout } from 'node:timers/promises';
import { causeOf } from '../base/errors.js';
import { warning } from '../base/problem.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { CheckOutcome, ReferenceCheck } from './reference-check.js';

const POLL_MS = 500;
/** A start is busy enough without another process. */
const FIRST_PAUSE_MS = 3000;
/** While drops keep coming, one batch is checked per this interval. */
const MAX_DELAY_MS = 5000;
const RETRY_MS = 2000;
/** A process that was overtaken leaves the work to the other for a while. */
const PAUSE_MS: Record<CheckOutcome, number> = { advanced: 0, ready: POLL_MS, overtaken: RETRY_MS };
const SCOPE = 'check';

/** Keeps the check up with the library until the pipeline stops. Drops come first. */
export async function checkInBackground(check: ReferenceCheck, pipeline: Pipeline): Promise<void> {
  const { signal, serviceProblems, events, store } = pipeline.context;
  let lastDrop = 0;
  events.on('drop', () => {
    lastDrop = Date.now();
  });
  // Until the first pass is over, a missing target may only be waiting its turn.
  let lastBatch = Infinity;
  let failures = 0;
  for (let pause = FIRST_PAUSE_MS; ; ) {
    await setTimeout(pause, undefined, { ref: false });
    if (signal.aborted) return;
    pause = POLL_MS;
    try {
      // Without its inbox, a chapter would seem to have lost its maps and conrefs.
      if (serviceProblems.unhealthy().length > 0) continue;
      const { idle } = pipeline.activity;
      if (idle) lastBatch = Math.min(lastBatch, Date.now());
      const isQuiet = idle && Date.now() - lastDrop >= POLL_MS;
      if (!isQuiet && Date.now() - lastBatch < MAX_DELAY_MS) continue;
      pause = PAUSE_MS[await check.advance()];
      lastBatch = Date.now();
      failures = 0;
      serviceProblems.clear(SCOPE);
    } catch (error) {
      pause = RETRY_MS;
      if (signal.aborted || ++failures < 3) continue;
      const message = `cannot check references: ${causeOf(error)}; it is tried again`;
      serviceProblems.set(SCOPE, [warning('check-failed', message, { file: store.catalog.path })]);
    }
  }
}

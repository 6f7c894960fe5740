import { setTimeout } from 'node:timers/promises';
import { ReferenceCheck } from '../check/reference-check.js';
import type { AllSettings } from '../config/load-settings.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { RenderPool } from '../site/render-pool.js';
import { LibraryQueries } from '../store/queries/library-queries.js';
import { build } from './build.js';
import { showProgress } from './progress-bar.js';

/** How long another process that is at the same work is left to it. */
const YIELD_MS = 1000;

/** Builds, and then checks the references that have not been checked as they now are. */
export function check(settings: AllSettings, options: { json?: boolean }): Promise<number> {
  return build(settings, { ...options, withReferences: true }, (pipeline) => checkReferences(pipeline, settings));
}

async function checkReferences(pipeline: Pipeline, { readerStylesheet }: AllSettings): Promise<{ checked: number }> {
  const { context } = pipeline;
  // Without its inbox, a chapter would seem to have lost its maps and conrefs. The build has an error for that.
  if (context.serviceProblems.unhealthy().length > 0) return { checked: 0 };
  const renderer = new RenderPool(context, readerStylesheet);
  const references = new ReferenceCheck(context, new LibraryQueries(context.store), renderer);
  const hideProgress = showProgress(() => {
    const { checked, pending, unread } = references.status;
    return { done: checked + pending - unread, total: checked + pending };
  });
  const close = (): Promise<unknown> => Promise.all([hideProgress(), references.close(), renderer.close()]);
  context.signal.addEventListener('abort', close);
  try {
    for (let outcome = await references.advance(); outcome !== 'ready'; outcome = await references.advance())
      if (outcome === 'overtaken') await setTimeout(YIELD_MS);
    return { checked: references.status.checked };
  } finally {
    context.signal.removeEventListener('abort', close);
    await close();
  }
}

import { serveTasks } from '../../pool/serve-tasks.js';
import type { WorkerConfig } from '../../transform/job.js';
import { findIds, findSourceTitles, findTitles } from './find-targets.js';
import { renderBare, renderChapter } from './render-chapter.js';
import type { RenderTask } from './render-task.js';

serveTasks<WorkerConfig, RenderTask, unknown>((config) => ({ kind, input }) => {
  const { limits } = config;
  if (kind === 'render') return renderChapter(input, config);
  if (kind === 'bare') return renderBare(input, limits);
  if (kind === 'sourceTitles') return findSourceTitles(input, config);
  return kind === 'ids' ? input.map((document) => findIds(document, limits)) : findTitles(input, limits);
});

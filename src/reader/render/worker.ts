import { serveTasks } from '../../pool/serve-tasks.js';
import type { Workshop } from '../../transform/job.js';
import { findIds, findTitles } from './find-targets.js';
import { renderBare, renderChapter } from './render-chapter.js';
import type { Task } from './render-task.js';

serveTasks<Workshop, Task, unknown>((workshop) => ({ kind, input }) => {
  const { limits } = workshop;
  if (kind === 'render') return renderChapter(input, workshop);
  if (kind === 'bare') return renderBare(input, limits);
  return kind === 'ids' ? input.map((document) => findIds(document, limits)) : findTitles(input, limits);
});

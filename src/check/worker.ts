import { constants, getPriority, setPriority } from 'node:os';
import { serveTasks } from '../pool/serve-tasks.js';
import { readSource } from '../site/render/read-source.js';
import type { CheckSetup, CheckTask } from './check-task.js';
import { idsBelow, readChapter } from './read-chapter.js';

serveTasks<CheckSetup, CheckTask, unknown>((setup) => {
  if (setup.background) setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  return ({ kind, input }) => {
    if (kind === 'chapter') return readChapter(input, setup);
    const { document, reads } = readSource(input, setup);
    return { ids: document ? idsBelow(document.root) : [], reads };
  };
});

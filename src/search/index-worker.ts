import { constants, getPriority, setPriority } from 'node:os';
import { ReadOnlyCatalog } from '../catalog/read-only-catalog.js';
import { serveTasks } from '../pool/serve-tasks.js';
import { withIndex } from './index-file.js';
import { IndexWriter } from './index-writer.js';
import type { Backlog, SearchSetup } from './search-task.js';
import { type Plan, updateIndex } from './update-index.js';

serveTasks<SearchSetup, null, Backlog | undefined>((setup) => {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  let kept: { identity: number; plans: Map<string, Plan> } | undefined;
  return () => {
    const catalog = new ReadOnlyCatalog(setup.catalog);
    try {
      return withIndex(setup.index, (index) => {
        // Plans hold for the file that they were made for, and only while every batch has been committed.
        const identity = index.pragma('application_id', { simple: true }) as number;
        const plans = kept?.identity === identity ? kept.plans : new Map();
        kept = undefined;
        const backlog = updateIndex(new IndexWriter(index), catalog, plans, setup);
        kept = { identity, plans };
        return backlog;
      });
    } finally {
      catalog.close();
    }
  };
});

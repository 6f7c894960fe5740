import { serveTasks } from '../pool/serve-tasks.js';
import { findHits } from './find-hits.js';
import { withIndex } from './index-file.js';
import type { Hits, Query, SearchSetup } from './search-task.js';

serveTasks<SearchSetup, Query, Hits | undefined>(
  (setup) => (query) => withIndex(setup.index, (index) => index.transaction(findHits)(index, query)),
);

import { serveTasks } from '../pool/serve-tasks.js';
import type { Hits } from '../site/search-results.js';
import { findHits } from './find-hits.js';
import { withIndex } from './index-file.js';
import type { Query, SearchSetup } from './search-task.js';

serveTasks<SearchSetup, Query, Hits | undefined>(
  (setup) => (query) => withIndex(setup.index, (index) => index.transaction(findHits)(index, query)),
);

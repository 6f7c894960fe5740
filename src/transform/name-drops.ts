import { childrenOf, type Entry } from '../toc/entry.js';
import type { DropRecord } from '../toc/record.js';
import type { Sources } from './sources.js';

/** Where a record names a chapter or a fragment through a link that is not followed, puts in that drop's own path. */
export function nameDropsAsListed(record: Pick<DropRecord, 'contributions' | 'fragments'>, sources: Sources): void {
  const rename = (entry: Entry): void => {
    if (entry.lists !== undefined) entry.lists = sources.dropAt(entry.lists);
    childrenOf(entry).forEach(rename);
  };
  for (const { entries } of record.contributions) entries.forEach(rename);
  record.fragments = [...new Set(record.fragments.map((file) => sources.dropAt(file)))];
}

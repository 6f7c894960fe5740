import { warning } from '../base/problem.js';
import { childrenOf, type Entry } from '../toc/entry.js';
import type { DropRecord } from '../toc/record.js';
import type { Sources } from './sources.js';

/**
 * Where a record names a chapter or a fragment in other letter case, or through a link that is not followed, puts in that
 * drop's own path. Any file that was found in other letter case gets a warning.
 */
export function nameDropsAsListed(
  file: string,
  record: Pick<DropRecord, 'contributions' | 'fragments' | 'reused' | 'warnings'>,
  sources: Sources,
): void {
  const rename = (entry: Entry): void => {
    if (entry.lists !== undefined) entry.lists = sources.dropAt(entry.lists);
    childrenOf(entry).forEach(rename);
  };
  for (const { entries } of record.contributions) entries.forEach(rename);
  record.fragments = [...new Set(record.fragments.map((path) => sources.dropAt(path)))];
  record.reused &&= record.reused.map((path) => sources.dropAt(path));
  for (const [written, actual] of sources.otherCase) {
    const message = `it refers to ${written}, and the file is ${actual}; that was used, but other tools may not find it, so spell them alike`;
    record.warnings.push(warning('letter-case', message, { file }));
  }
}

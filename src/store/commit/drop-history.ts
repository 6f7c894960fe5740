import { dropsWithInode } from '../../catalog/tables/drops.js';
import { linksTo } from '../../catalog/tables/links.js';
import { type DropHistory, entriesOf, isChapterOrMaster } from '../../toc/record.js';
import { isLinkedData } from './attachments.js';
import type { Commit } from './commit.js';
import { isListedProse } from './listed-prose.js';

/** What a file was when it was last good. With `content`, a bad drop is known under a new name too. */
export function historyOf(commit: Commit, file: string, content?: { inode: string; hash: string }): DropHistory {
  const { catalog } = commit;
  const isRenamed = (former: string): boolean =>
    !!commit.row(former)?.failure && commit.row(former)?.hash === content?.hash;
  const known = (content && !commit.row(file) && dropsWithInode(catalog, content.inode).find(isRenamed)) || file;
  const record = commit.record(known);
  const links = linksTo(catalog, file);
  const place = {
    isPartOfAnother: links.length > 0,
    isListedProse: isListedProse(commit, file),
    isLinked: isLinkedData(commit, file),
  };
  if (!record) {
    // A fragment that is no good on its own has no record, but the drop that includes it knows its root.
    const includer = links.find(({ kind }) => kind === 'includes');
    const root = includer && commit.record(includer.file)?.fragmentRoots?.[file];
    return { ...place, lastGood: root && { root, isChapter: false } };
  }
  const { root, fragmentRoots, declared, required, contributions } = record;
  const isChapter = !commit.row(known)?.fragment && isChapterOrMaster(contributions);
  return {
    ...place,
    lastGood: { root, fragmentRoots, declared, required, isChapter, title: entriesOf(record)[0]?.entry.title },
  };
}

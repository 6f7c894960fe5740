import { childrenOf, type Entry, nameOfEntry } from './entry.js';

/**
 * What is left of an entry found in a `source.xml` once all that a drop accounts for is taken out.
 * `accounted` is called with an entry's name, and with `/` and the path of its document.
 */
export function pruneForeign(entry: Entry, accounted: (name: string) => boolean): Entry | undefined {
  if (entry.kind === 'section') return entry;
  const isBranch = entry.attributes.uri === undefined && childrenOf(entry).length > 0;
  if (!isBranch && accounted(nameOfEntry(entry))) return undefined;
  if (entry.path !== undefined && accounted(`/${entry.path}`)) return undefined;
  const content = entry.content.flatMap<Entry | string>((item) =>
    typeof item === 'string' ? item : (pruneForeign(item, accounted) ?? []),
  );
  const pruned = { ...entry, content };
  return isBranch && childrenOf(pruned).length === 0 ? undefined : pruned;
}

import { childrenOf, type Entry, nameOfEntry } from './entry.js';

/** Called with an entry's name, and with `/` and the path of its document. */
export type IsAccounted = (name: string) => boolean;

/** A foreign entry that stands below the entry of a drop's document, whose library path is `host`. */
export interface NestedEntry {
  host: string;
  entry: Entry;
}

/** What is left of an entry found in a `source.xml` once each that a drop accounts for is taken out, with all below it. */
export function pruneForeign(entry: Entry, accounted: IsAccounted): Entry | undefined {
  return prune(entry, accounted, () => [])[0];
}

/** The same for a list of entries, but those below an entry that is taken out are kept. */
export function splitForeign(entries: Entry[], accounted: IsAccounted): { top: Entry[]; nested: NestedEntry[] } {
  const nested: NestedEntry[] = [];
  // A document's sections are its own, whoever wrote their entries.
  const keepChildren = (taken: Entry): Entry[] => {
    const below = divisionsBelow(taken).flatMap((child) => prune(child, accounted, keepChildren));
    if (taken.path === undefined) return below;
    for (const entry of below) nested.push({ host: taken.path, entry });
    return [];
  };
  return { top: entries.flatMap((entry) => prune(entry, accounted, keepChildren)), nested };
}

/** Puts foreign entries, last, below the entries of their hosts. */
export function withNested(entry: Entry, nested: NestedEntry[]): Entry {
  const content = entry.content.map((item) => (typeof item === 'string' ? item : withNested(item, nested)));
  const own = nested.filter(({ host }) => host === entry.path).map((one) => markNested(one.entry));
  return { ...entry, content: [...content, ...own] };
}

/** `replace` gives what stands in the place of an entry that is taken out. */
function prune(entry: Entry, accounted: IsAccounted, replace: (taken: Entry) => Entry[]): Entry[] {
  if (entry.kind === 'section') return [entry];
  const isBranch = entry.attributes.uri === undefined && childrenOf(entry).length > 0;
  if (!isBranch && accounted(nameOfEntry(entry))) return replace(entry);
  if (entry.path !== undefined && accounted(`/${entry.path}`)) return replace(entry);
  const content = entry.content.flatMap<Entry | string>((item) =>
    typeof item === 'string' ? item : prune(item, accounted, replace),
  );
  const pruned = { ...entry, content };
  return isBranch && childrenOf(pruned).length === 0 ? [] : [pruned];
}

function divisionsBelow(entry: Entry): Entry[] {
  return childrenOf(entry).flatMap((child) => (child.kind === 'section' ? divisionsBelow(child) : child));
}

function markNested(entry: Entry): Entry {
  const content = entry.content.map((item) => (typeof item === 'string' ? item : markNested(item)));
  return { ...entry, content, nestedForeign: true };
}

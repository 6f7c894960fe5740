import { type Problem, warning } from '../base/problem.js';
import { childrenOf, type Entry } from './entry.js';
import { type BookMetadata, plainText } from './parent/book-metadata.js';
import type { DropRecord, TocContribution } from './record.js';
import { resolveTitle } from './title.js';
import { titleXml } from './write-entry.js';

/** Gives a drop's record as it is published: `undefined` for none, and no contributions for a displaced one. */
export type FindRecord = (file: string) => Pick<DropRecord, 'contributions'> | undefined;

export interface ExpandedEntry {
  entries: Entry[];
  /** The book metadata that each listed chapter gives. */
  metadataList: { file: string; metadata: BookMetadata }[];
  problems: Problem[];
}

/** Masters that list each other many times over would otherwise multiply without end. */
const MAX_LISTED = 100_000;
const MAX_NESTED = 32;

/** Replaces each reference to a listed drop, at any depth of an entry, with that drop's own entries. */
export function expandEntry(top: Entry, file: string, { keys = {} }: TocContribution, find: FindRecord): ExpandedEntry {
  const metadataList: ExpandedEntry['metadataList'] = [];
  const problems: Problem[] = [];
  let listed = 0;

  /** `chain` holds the drops that led here, the entry's own last. */
  function expand(entry: Entry, chain: string[]): Entry[] {
    if (entry.kind === 'section' && entry.content.every((item) => typeof item === 'string')) return [entry];
    const content = entry.content.flatMap<Entry | string>((item) =>
      typeof item === 'string' ? item : expand(item, chain),
    );
    const expanded = fillKeys({ ...entry, content }, keys);
    if (entry.lists !== undefined) return merge(expanded, follow(entry.lists, chain));
    if (entry.kind === 'section') return [expanded];
    if (entry.attributes.uri) return [{ ...expanded, file: chain.at(-1) }];
    return childrenOf(expanded).length > 0 ? [expanded] : [];
  }

  function follow(target: string, chain: string[]): Entry[] {
    const refuse = (code: string, message: string): Entry[] => {
      if (listed <= MAX_LISTED + 1) problems.push(warning(code, message, { file: chain.at(-1) as string }));
      return [];
    };
    if (++listed > MAX_LISTED || chain.length > MAX_NESTED) {
      return refuse('too-large', `masters list more than ${MAX_LISTED} files or nest deeper than ${MAX_NESTED}`);
    }
    if (chain.includes(target)) {
      return refuse('cycle', `masters list each other in a cycle (${[...chain, target].join(' > ')}); remove one link`);
    }
    const record = find(target);
    if (!record) return refuse('missing-file', `it lists ${target}, which is not in the inbox or has no good version`);
    return record.contributions.flatMap(({ role, metadata, entries, book }) => {
      if (role !== 'master') metadataList.push({ file: target, metadata });
      const expanded = entries.flatMap((entry) => expand(entry, [...chain, target]));
      if (role !== 'master') return expanded.map(withoutSort);
      const title = metadata.title ? plainText(metadata.title) : book;
      const [first, ...others] = expanded;
      // A master's own text, such as a part's introduction, comes first under its title, and is the part's page.
      const hasOwnText = first?.kind === 'chapter' && first.file === target && first.title === title;
      if (hasOwnText) return [asPart({ ...first, content: [...first.content, ...others] })];
      return part(title, expanded).map((entry) => ({ ...entry, file: target }));
    });
  }

  return { entries: expand(top, [file]), metadataList, problems };
}

/** Merges a master's reference to a drop (with its label, sections and nested entries) with that drop's entries. */
function merge(reference: Entry, [first, ...rest]: Entry[]): Entry[] {
  const nested = childrenOf(reference);
  if (!first) {
    const chapters = nested.filter(({ kind }) => kind !== 'section');
    return reference.title ? part(reference.title, chapters) : chapters;
  }
  const ownSections = !nested.some(({ kind }) => kind === 'section');
  const kept = first.content.filter((item) => ownSections || typeof item === 'string' || item.kind !== 'section');
  const joined: Entry = { ...first, content: [...kept, ...nested] };
  const merged = reference.kind === 'part' ? asPart(joined) : joined;
  return [reference.title ? retitle(merged, reference.title) : merged, ...rest];
}

function asPart(entry: Entry): Entry {
  return { ...entry, kind: 'part', attributes: { ...entry.attributes, kind: 'part' } };
}

function part(title: string, children: Entry[]): Entry[] {
  if (children.length === 0) return [];
  return [{ kind: 'part', title, attributes: { kind: 'part' }, content: [titleXml(title), ...children] }];
}

function fillKeys(entry: Entry, keys: Record<string, string>): Entry {
  if (!entry.titleParts) return entry;
  return retitle(entry, resolveTitle(entry.titleParts, { keys }).title);
}

function retitle(entry: Entry, title: string): Entry {
  const others = entry.content.filter((item) => typeof item !== 'string' || !/^<title[\s/>]/.test(item));
  return { ...entry, title, content: [titleXml(title), ...others] };
}

/** A master's order overrides a chapter's own key, which would only mislead. */
function withoutSort(entry: Entry): Entry {
  const { sort: _, ...attributes } = entry.attributes;
  return { ...entry, attributes };
}

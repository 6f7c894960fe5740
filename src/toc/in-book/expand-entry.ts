import { type Problem, warning } from '../../base/problem.js';
import { ordinal } from '../collation.js';
import { childrenOf, type Entry, type InBook, sectionsOf, type TitlePart } from '../entry.js';
import { type BookMetadata, plainText } from '../parent/book-metadata.js';
import type { DropRecord, TocContribution } from '../record.js';
import { titleXml } from '../write-entry.js';
import { type Filter, idOfFilters, isLeftOut } from './conditions.js';
import { AFTER, type Slot, type SlotStep, slotOf } from './slots.js';
import { findAlternatives, refersElsewhere, resolveTitle, type Title } from './title.js';

/** Gives a drop's record as it is published: `undefined` for none, and no contributions for a displaced one. */
export type FindRecord = (file: string) => Pick<DropRecord, 'contributions' | 'outputs'> | undefined;

/** What a book's chapters are read with. */
export interface BookSettings extends Pick<TocContribution, 'book' | 'role' | 'keys' | 'filters' | 'cure'> {
  /** The master whose book a chapter joined without being listed. */
  joined?: string;
  /** The contributions of the book's drops that have this id as a target. */
  findTargets?(id: string): TocContribution[];
}

export interface ExpandedEntry {
  entries: Entry[];
  /** The book metadata that each listed chapter gives. */
  metadataList: { file: string; metadata: BookMetadata; slot?: Slot }[];
  /** The filters that its documents are read with, by id. */
  filterSets: Map<string, readonly Filter[]>;
  problems: Problem[];
  /** The drops that it lists, each with the first slot that does. */
  followed: Map<string, Slot>;
  /** The problems with references, each with its slot. */
  refused: Map<Problem, Slot>;
}

/** What an entry inherits from those above it. */
interface Branch {
  /** The drops that led here, the entry's own last. */
  chain: string[];
  filters: readonly Filter[];
  scope?: string;
  cure?: string;
  /** That of the entry, or of the nearest above it that has one. */
  slot?: Slot;
  /** The entries below get slots. */
  hasSlots?: boolean;
}

/** Masters that list each other many times over would otherwise multiply without end. */
const MAX_LISTED = 100_000;
const MAX_NESTED = 32;
const UNFILTERED: readonly Filter[] = [];

/**
 * Makes an entry what it is in its book. Each reference to a listed drop, at any depth, gives way to that drop's own
 * entries; what the filters exclude is left out; and titles get the book's keys and targets. With `steps`, it
 * gives only what belongs in the slot that they lead to.
 */
export function expandEntry(
  top: Entry,
  file: string,
  settings: BookSettings,
  find: FindRecord,
  steps: SlotStep[] = [],
): ExpandedEntry {
  const metadataList: ExpandedEntry['metadataList'] = [];
  const filterSets: ExpandedEntry['filterSets'] = new Map();
  const problems: Problem[] = [];
  const followed: ExpandedEntry['followed'] = new Map();
  const refused: ExpandedEntry['refused'] = new Map();
  let listed = 0;

  /** Takes one step after another, and expands nothing on the way. */
  function descend(entry: Entry, above: Branch, [step, ...rest]: SlotStep[]): Entry[] {
    if (!step) return expand(entry, above);
    let branch = enter(above, entry);
    let next: Entry | string | undefined = entry.content[step.index];
    if (step.listed !== undefined) {
      const contribution = find(step.listed)?.contributions[0];
      if (!contribution) return [];
      branch = enter(enterListed(branch, step.listed, contribution), contribution);
      next = contribution.entries[step.index];
    }
    return typeof next === 'object' ? descend(next, stepDown(branch, next, step), rest) : [];
  }

  function expand(entry: Entry, above: Branch): Entry[] {
    if (isPlainSection(entry)) return [entry];
    const branch = enter(above, entry);
    if (isLeftOut(entry, branch.filters)) return [];
    const content = entry.content.flatMap<Entry | string>((item, index) =>
      typeof item === 'string' ? item : expand(item, stepDown(branch, item, { index })),
    );
    let expanded: Entry = { ...entry, content, inBook: placeInBook(entry, branch) };
    if (entry.titleParts) expanded = retitle(expanded, titleOf(entry.titleParts, branch));
    if (entry.lists !== undefined) {
      const theirs = follow(entry.lists, branch);
      const merged = merge(expanded, narrowTo(entry.listsSection, theirs));
      // Entries that take the place of a missing one keep their own slots.
      return theirs.length === 0 && !expanded.title ? merged : inSlot(merged, branch);
    }
    if (entry.kind === 'section') return [expanded];
    if (entry.attributes.uri) return inSlot([{ ...expanded, file: branch.chain.at(-1) }], branch);
    return childrenOf(expanded).length > 0 ? inSlot([expanded], branch) : [];
  }

  function placeInBook(entry: Entry, { filters, scope }: Branch): InBook | undefined {
    const inBook: InBook = {};
    if (settings.role === 'master') {
      if (entry.numbering) inBook.numbering = entry.numbering;
      if (entry.restart) inBook.restart = true;
      if (entry.outOfToc) inBook.outOfToc = true;
      if (entry.partId) inBook.partId = entry.partId;
    }
    if (entry.titleParts && refersElsewhere(entry.titleParts)) inBook.refers = true;
    if (entry.path !== undefined) {
      if (scope) inBook.scope = scope;
      if (settings.joined) inBook.master = settings.joined;
      if (filters.length > 0) {
        inBook.filters = idOfFilters(filters);
        filterSets.set(inBook.filters, filters);
      }
    }
    return Object.keys(inBook).length > 0 ? inBook : undefined;
  }

  function titleOf(parts: TitlePart[], { chain, filters, scope, cure }: Branch): Title {
    const findTarget = (id: string): TitlePart[] | undefined =>
      settings
        .findTargets?.(id)
        .find(({ entries }) => entries.length === 0 || !entries.every((entry) => isLeftOut(entry, filters)))?.targets?.[
        id
      ];
    const title = resolveTitle(parts, { keys: settings.keys, scope, filters, findTarget });
    const own = chain.at(-1) as string;
    if (!problems.some((problem) => problem.code === ALTERNATIVES && problem.file === own))
      problems.push(...checkAlternatives(parts, own, { book: settings.book, filters, cure }));
    return title;
  }

  function follow(target: string, above: Branch): Entry[] {
    const { chain, slot } = above;
    const refuse = (code: string, message: string): Entry[] => {
      if (listed <= MAX_LISTED + 1) reportReference(warning(code, message, { file: chain.at(-1) as string }), above);
      return [];
    };
    if (slot !== undefined && !followed.has(target) && !chain.includes(target)) followed.set(target, slot);
    if (++listed > MAX_LISTED || chain.length > MAX_NESTED) {
      return refuse('too-large', `masters list more than ${MAX_LISTED} files or nest deeper than ${MAX_NESTED}`);
    }
    if (chain.includes(target)) {
      return refuse('cycle', `masters list each other in a cycle (${[...chain, target].join(' > ')}); remove one link`);
    }
    const record = find(target);
    if (!record) return refuse('missing-file', `it lists ${target}, which is not in the inbox or has no good version`);
    // A displaced drop has no outputs either, and a warning of its own.
    if (record.contributions.length === 0 && record.outputs.length > 0)
      return refuse('listed-asset', `it lists ${target}, which is no chapter and has no entry; remove the reference`);
    return record.contributions.flatMap((contribution) => {
      const branch = enterListed(above, target, contribution);
      branch.hasSlots &&= contribution.role === 'master' && record.contributions.length === 1;
      if (contribution.role === 'master') return expandMaster(contribution, target, enter(branch, contribution));
      const expanded = contribution.entries.flatMap((entry) => expand(entry, branch));
      if (expanded.length > 0 || contribution.entries.length === 0)
        metadataList.push({ file: target, metadata: contribution.metadata, slot });
      return expanded.map(withoutSort);
    });
  }

  function reportReference(problem: Problem, { slot }: Branch): void {
    problems.push(problem);
    if (slot !== undefined) refused.set(problem, slot);
  }

  /** A master that another lists is a part of that one's book. */
  function expandMaster(contribution: TocContribution, target: string, branch: Branch): Entry[] {
    const { metadata, titleParts, entries, book, asPart: marks = {} } = contribution;
    if (isLeftOut(marks, branch.filters)) return [];
    const expanded = entries.flatMap((entry, index) =>
      expand(entry, stepDown(branch, entry, { index, listed: target })),
    );
    const title = titleParts
      ? titleOf(titleParts, branch)
      : { title: metadata.title ? plainText(metadata.title) : book };
    if (entries.length === 0 && contribution.asPart) {
      const message = `it lists ${target}, which has no chapters and no text, so "${title.title}" is not in the TOC; fill it, or remove the reference`;
      reportReference(warning('empty-part', message, { file: branch.chain.at(-2) as string }), branch);
    }
    const own: Entry = { ...marks, ...title, kind: 'part', attributes: {}, content: [] };
    own.inBook = placeInBook(own, branch);
    const [first, ...others] = expanded;
    // A master's own text, such as a part's introduction, comes first under its title, and is the part's page.
    const hasOwnText = first?.kind === 'chapter' && first.file === target && first.title === title.title;
    if (hasOwnText) return [asPart(overlay({ ...first, content: [...first.content, ...others] }, own))];
    return part(own, expanded).map((entry) => ({ ...entry, file: target }));
  }

  const start: Branch = { chain: [file], filters: settings.filters ?? UNFILTERED, cure: settings.cure };
  if (settings.role === 'master' && !isOwnSection(top)) Object.assign(start, { slot: '', hasSlots: true });
  const expanded = descend(top, start, steps);
  // Past the limit, what one slot gives depends on the others.
  const entries = listed > MAX_LISTED ? expanded.map((entry) => ({ ...entry, slot: undefined })) : expanded;
  return { entries, metadataList, filterSets, problems, followed, refused };
}

function enterListed(above: Branch, target: string, { cure }: TocContribution): Branch {
  return { ...above, chain: [...above.chain, target], cure: above.cure ?? cure };
}

function stepDown(above: Branch, entry: Entry, step: SlotStep): Branch {
  if (!above.hasSlots) return above;
  return isOwnSection(entry) ? { ...above, hasSlots: false } : { ...above, slot: above.slot + slotOf([step]) };
}

function isOwnSection({ kind, lists }: Entry): boolean {
  return kind === 'section' && lists === undefined;
}

/** A drop with several entries puts them all in the slot that lists it. */
function inSlot(entries: Entry[], { slot, hasSlots }: Branch): Entry[] {
  if (!hasSlots) return entries;
  return entries.map((entry, index) => ({ ...entry, slot: index === 0 ? slot : slot + AFTER + ordinal(index) }));
}

const ALTERNATIVES = 'no-conditions';

/** The warning for a title that runs its alternatives together, because nothing says which of them the book wants. */
export function checkAlternatives(
  parts: TitlePart[],
  file: string,
  { book, filters = [], cure }: { book: string; filters?: readonly Filter[]; cure?: string },
): Problem[] {
  const attribute = findAlternatives(parts, filters);
  if (attribute === undefined) return [];
  const { title } = resolveTitle(parts, { filters });
  const advice = cure ?? 'set conditions for it';
  const message = `the title "${title}" has alternatives by ${attribute}, and the book ${book} shows them all; ${advice}`;
  return [warning(ALTERNATIVES, message, { file })];
}

/** Most entries are such: no book changes them. */
function isPlainSection({ kind, content, titleParts, conditions, numbering }: Entry): boolean {
  if (kind !== 'section' || titleParts || conditions || numbering) return false;
  return content.every((item) => typeof item === 'string');
}

function enter(above: Branch, { filters, scope }: Pick<Entry, 'filters' | 'scope'>): Branch {
  if (!filters && scope === undefined) return above;
  const known = new Set(filters && above.filters.map((filter) => JSON.stringify(filter)));
  const added = filters?.filter((filter) => !known.has(JSON.stringify(filter))) ?? [];
  return {
    ...above,
    scope: scope ?? above.scope,
    filters: added.length > 0 ? [...above.filters, ...added] : above.filters,
  };
}

/** Merges a master's reference to a drop (with its title, sections and nested entries) with that drop's entries. */
function merge(reference: Entry, [first, ...rest]: Entry[]): Entry[] {
  const nested = childrenOf(reference);
  if (!first) {
    const chapters = nested.filter((entry) => !isSectionOrGroup(entry));
    return reference.title ? part(reference, chapters) : chapters;
  }
  const { fragment } = reference;
  const ownSections = fragment === undefined && !nested.some(isSectionOrGroup);
  const kept = first.content.filter((item) => ownSections || typeof item === 'string' || item.kind !== 'section');
  const joined = overlay(
    { ...(fragment ? pieceOf(first, fragment) : first), content: [...kept, ...nested] },
    reference,
  );
  const merged = reference.kind === 'part' ? asPart(joined) : joined;
  const others = reference.inBook?.outOfToc
    ? rest.map((entry): Entry => ({ ...entry, inBook: { ...entry.inBook, outOfToc: true } }))
    : rest;
  return [reference.title ? retitle(merged, reference) : merged, ...others];
}

/** A drop's entries where only one of its sections is listed: that section, as a chapter. */
function narrowTo(id: string | undefined, entries: Entry[]): Entry[] {
  const [whole] = entries;
  const section = whole && id !== undefined && sectionsOf(whole).find(({ fragment }) => fragment === id);
  if (!section) return entries;
  const { title, titleHtml, content } = section;
  return [{ ...pieceOf(whole, id), title, titleHtml, content }];
}

/** A section, or a label over sections. */
function isSectionOrGroup(entry: Entry): boolean {
  return entry.kind === 'section' || (entry.attributes.uri === undefined && childrenOf(entry).some(isSectionOrGroup));
}

/** The entry for one of several chapters that a master finds in a document. The document's number is not its own. */
function pieceOf(whole: Entry, fragment: string): Entry {
  const attributes = { ...whole.attributes, uri: `${whole.attributes.uri}#${fragment}` };
  const inBook = whole.inBook && { ...whole.inBook, numbering: undefined };
  return { ...whole, attributes, fragment, inBook, label: undefined };
}

/** What a master says of an entry's label and place overrides what its own file says. */
function overlay(entry: Entry, { label, inBook }: Entry): Entry {
  if (label === undefined && !inBook) return entry;
  return { ...entry, label: label ?? entry.label, inBook: inBook ? { ...entry.inBook, ...inBook } : entry.inBook };
}

function asPart(entry: Entry): Entry {
  return { ...entry, kind: 'part', attributes: { ...entry.attributes, kind: 'part' } };
}

function part({ title, titleHtml, label, inBook }: Entry, children: Entry[]): Entry[] {
  if (children.length === 0) return [];
  const content = [titleXml(title), ...children];
  return [{ kind: 'part', title, titleHtml, label, inBook, attributes: { kind: 'part' }, content }];
}

function retitle(entry: Entry, { title, titleHtml }: Title): Entry {
  const others = entry.content.filter((item) => typeof item !== 'string' || !/^<title[\s/>]/.test(item));
  return { ...entry, title, titleHtml, content: [titleXml(title), ...others] };
}

/** A master's order overrides a chapter's own key, which would only mislead. */
function withoutSort(entry: Entry): Entry {
  const { sort: _, ...attributes } = entry.attributes;
  return { ...entry, attributes };
}

import { addressOf } from '../address.js';
import type { InBook } from '../entry.js';
import type { StoredEntry, TocEntry } from '../write-entry.js';
import { Counters } from './numbering.js';

/** What the TOC says of one heading of a page. */
export interface Heading extends Pick<TocEntry, 'title' | 'titleHtml' | 'label'>, Pick<InBook, 'refers'> {
  /** The name of the series that numbered it, such as `chapter`; `section` for one numbered among its siblings. */
  series?: string;
}

/** A document's first place in a book. */
export interface PlaceInBook
  extends Pick<InBook, 'master' | 'scope' | 'filters'>,
    Pick<TocEntry, 'notices' | 'concerns'> {
  /** Which top-level entry holds it or comes next, from 0. */
  row: number;
  /** By fragment, with '' for the document itself. */
  headings: Map<string, Heading>;
  /** The documents directly below it. */
  children: { path: string; title: string }[];
}

/** The part of a place that the other chapters have no say in. */
export interface ReadingInBook extends Pick<PlaceInBook, 'master' | 'scope' | 'filters'> {
  headings: ReadonlyMap<string, unknown>;
}

export interface Outline {
  /** The top-level entries, as readers get them. */
  entries: TocEntry[];
  places: Map<string, PlaceInBook>;
  /** The parts that have an id, each with its first page. */
  parts: Map<string, Heading & { path: string }>;
}

/** The state of a walk at one level of the tree. */
interface Level {
  owner: string;
  counters: Counters;
  label?: string;
  /** Of the nearest document above. */
  path?: string;
  /** Undefined within a later listing of that document. */
  place?: PlaceInBook;
}

/**
 * Reads a book's stored rows in order: numbers the entries, and takes out those that are only in the reading order.
 * Numbers are worked out here and never stored, so that a chapter's arrival changes no row but its own.
 */
export function readOutline(rows: { owner: string; json: string }[]): Outline {
  const entries: TocEntry[] = [];
  const places: Outline['places'] = new Map();
  const parts: Outline['parts'] = new Map();
  const counters = new Counters();

  /** Gives what stands for an entry in the TOC. */
  const visit = ({ inBook = {}, children, ...own }: StoredEntry, above: Level): TocEntry[] => {
    const counted = inBook.numbering && above.counters.next(inBook.numbering, above.label);
    const label = own.label ?? counted;
    const series = inBook.numbering?.counter.replace(/^\.$/, 'section');
    const level: Level = { ...above, label, counters: above.counters.below(inBook.restart) };
    const { path, fragment = '' } = addressOf(own) ?? {};
    if (path !== undefined && path !== above.path) {
      above.place?.children.push({ path, title: own.title });
      level.path = path;
      level.place = places.has(path) && !fragment ? undefined : placeOf(path, own, inBook, above.owner);
    }
    if (path !== undefined && !level.place?.headings.has(fragment)) {
      level.place?.headings.set(fragment, {
        title: own.title,
        titleHtml: own.titleHtml,
        label,
        series,
        refers: inBook.refers,
      });
    }
    const below = children.flatMap((child) => visit(child, level));
    const first = inBook.partId && firstPathIn(below);
    if (inBook.partId && first) parts.set(inBook.partId, { title: own.title, label, series, path: path ?? first });
    if (inBook.outOfToc) return below.filter(({ kind }) => kind !== 'section');
    return own.uri === undefined && children.length > 0 && below.length === 0
      ? []
      : [{ ...own, label, children: below }];
  };

  const placeOf = (path: string, own: Omit<TocEntry, 'children'>, inBook: InBook, owner: string): PlaceInBook => {
    const { file, notices, concerns } = own;
    const { scope, filters, master = file && file !== owner ? owner : undefined } = inBook;
    const place = places.get(path) ?? {
      row: entries.length,
      master,
      scope,
      filters,
      notices,
      concerns,
      headings: new Map(),
      children: [],
    };
    places.set(path, place);
    return place;
  };

  for (const { owner, json } of rows)
    for (const entry of visit(JSON.parse(json), { owner, counters })) entries.push(entry);
  return { entries, places, parts };
}

function firstPathIn([first]: TocEntry[]): string | undefined {
  return first && (addressOf(first)?.path ?? firstPathIn(first.children));
}

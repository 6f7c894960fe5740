import type { ConditionValues, Filter } from './in-book/conditions.js';

export type EntryKind = 'part' | 'chapter' | 'section';

/** What a journal article's entry has besides its title. */
export interface EntryDetails {
  authors?: string[];
  pages?: string;
  doi?: string;
  subject?: string;
  /** The retractions, corrections and their like that concern it. */
  notices?: NoticeLink[];
  /** The articles that it is such a notice on. */
  concerns?: NoticeLink[];
}

/** From an article to a notice, or back. It has a `uri` and an `href` where the other is in the library. */
export interface NoticeLink {
  /** `retraction`, `partial-retraction`, `expression-of-concern`, `correction` or `addendum`. */
  type: string;
  title?: string;
  uri?: string;
  href?: string;
  doi?: string;
}

/** A piece of a title. Its content is `parts`, else `text`; for a key or a reference that is the fallback. */
export interface TitlePart {
  text?: string;
  parts?: TitlePart[];
  /** The HTML element that shows it. */
  inline?: string;
  conditions?: ConditionValues;
  key?: string;
  /** The id of what it refers to, in another file of the book. */
  ref?: string;
}

/** How an entry is numbered among the others of its book. */
export interface Numbering {
  /** The name of a series, or `.` for its siblings under the label of the entry above. */
  counter: string;
  /** `1`, `A`, `a`, `I` or `i`. */
  format?: string;
}

/** What a placed entry has from its book, and readers do not get as it is stored. */
export interface InBook {
  numbering?: Numbering;
  restart?: true;
  outOfToc?: true;
  partId?: string;
  /** Its title takes text from another chapter. */
  refers?: true;
  scope?: string;
  /** The id of the filters that its document is read with. */
  filters?: string;
  /** The master that does not list it, and whose book it is in all the same. */
  master?: string;
}

/** One `toc-entry`. Plain data: it crosses between processes, and the catalog stores it. */
export interface Entry {
  kind: EntryKind;
  /** Plain text. */
  title: string;
  attributes: Record<string, string>;
  /** In order: nested entries, and all else as XML text. */
  content: (Entry | string)[];
  /** The library path of its document. A section has none, and lies in that of the entry above it. */
  path?: string;
  fragment?: string;
  details?: EntryDetails;
  /** Its sort key was derived, as from a title or page number, so it displaces nothing. */
  derived?: boolean;
  /** Its sort key is its title, or the filing form of that. */
  byTitle?: boolean;
  /** A later drop with the same identity, such as a DOI, replaces this one. */
  identity?: string;
  /** The inbox path of the drop whose entry belongs in this place. */
  lists?: string;
  /** It lists only the section of that drop with this id, if there is one. */
  listsSection?: string;
  /** The title in pieces, where it has markup or depends on the book. */
  titleParts?: TitlePart[];
  /** The title as HTML, where it has inline markup. */
  titleHtml?: string;
  /** It is left out where a filter excludes any of these. */
  conditions?: ConditionValues[];
  /** They hold for it and all below it. */
  filters?: Filter[];
  /** Its number as it is printed, where that is stated. */
  label?: string;
  numbering?: Numbering;
  /** Every counter starts afresh below it. */
  restart?: boolean;
  /** The id by which chapters refer to a part, which may have no page to hold that id. */
  partId?: string;
  /** It is in the reading order, but not in the TOC. */
  outOfToc?: boolean;
  /** The prefix of the keys that it and all below it use, such as `guide.admin.`. */
  scope?: string;
  /** The drop that it came from, once it is placed. */
  file?: string;
  inBook?: InBook;
  /** Its place in its master's entry, once it is placed. See in-book/slots.ts. */
  slot?: string;
  /** It is foreign, and stands below a drop's entry. */
  nestedForeign?: boolean;
  /** Another section of its document has the same id. */
  repeatedId?: boolean;
}

export function childrenOf(entry: Entry): Entry[] {
  return entry.content.filter((item) => typeof item !== 'string');
}

/** Those of the entry's own document, at any depth. */
export function sectionsOf(entry: Entry): Entry[] {
  return childrenOf(entry).flatMap((child) => (child.kind === 'section' ? [child, ...sectionsOf(child)] : []));
}

/** The entry and all within it but sections, in reading order. */
export function divisionsOf(entry: Entry, found: Entry[] = []): Entry[] {
  if (entry.kind !== 'section') found.push(entry);
  for (const item of entry.content) if (typeof item !== 'string') divisionsOf(item, found);
  return found;
}

/** Identifies an entry in its book, whatever its sort key and content: its URI, else its title. */
export function nameOfEntry(entry: Pick<Entry, 'attributes' | 'title'>): string {
  return entry.attributes.uri ?? `title:${entry.title}`;
}

export function collapseSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

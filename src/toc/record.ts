import type { Problem } from '../base/problem.js';
import type { Collation } from './collation.js';
import type { Entry, TitlePart } from './entry.js';
import type { Filter } from './in-book/conditions.js';
import type { BookMetadata } from './parent/book-metadata.js';
import type { PieceFacts } from './pieces/piece.js';

/** The entries and metadata that one drop gives one book. */
export interface TocContribution {
  book: string;
  /** A `loose` chapter is in its folder's book only while no master takes it in. */
  role?: 'master' | 'loose';
  metadata: BookMetadata;
  entries: Entry[];
  /** A master's texts for the keys in its chapters' titles. */
  keys?: Record<string, string>;
  /** The conditions of the whole book. */
  filters?: Filter[];
  /** What to do about a title whose alternatives no filter decides. */
  cure?: string;
  /** What a cross-reference to each of these ids reads as. */
  targets?: Record<string, TitlePart[]>;
  /** The book's title in pieces, where it has markup, keys or conditions. */
  titleParts?: TitlePart[];
  piece?: PieceFacts;
  /** It lists nothing, and its book is the pieces in and below its folder. */
  collects?: true;
  /** Of the part that a master is where another lists it. */
  asPart?: Pick<Entry, 'conditions' | 'label' | 'numbering' | 'restart' | 'partId'>;
}

export interface Output {
  path: string;
  hash: string;
}

/** All that a drop's last good run gave. The library is a function of these, of their order, and of people's edits. */
export interface DropRecord {
  outputs: Output[];
  contributions: TocContribution[];
  collation: Collation;
  warnings: Problem[];
  /** Inbox paths of the files that are part of this one. */
  fragments: string[];
  /** It publishes nothing but its own copy at its own path. */
  verbatim: boolean;
  /** Undefined for an asset, and in a record that an earlier release made. */
  root?: RootName;
  /** Of the XML and HTML files that it takes in, by inbox path. */
  fragmentRoots?: Record<string, FragmentRoot>;
  /** Inbox paths of the files that it lists with a fallback, and so can do without. */
  optional?: string[];
  /** The paths of the DTDs and `.ent` files that were read, and each declared entity that it uses, as `&name;`. */
  declared?: string[];
  /** It was transformed with the parameter `unlisted=omit`. */
  omitsUnlisted?: true;
  /** It is Markdown or HTML, and so a chapter only where a master lists it. */
  onlyListed?: true;
  /** Inbox paths of the XML files and archives that it links to. */
  attachments?: string[];
  /** It is XML of no known format, and so an asset only where a chapter links to it. */
  onlyLinked?: true;
  /** Inbox paths of the files that it takes pieces from. They are its fragments while it belongs to a master. */
  reused?: string[];
  /** Inbox paths of the files, such as filters, whose loss is an error. */
  required?: string[];
  /** What is wrong with it only while it is in no master's book. */
  warningsIfUnlisted?: Problem[];
}

export interface RootName {
  local: string;
  /** The namespace, or '' for none. */
  uri: string;
}

/** An `html` root has its first heading too. */
export type FragmentRoot = RootName & { title?: string };

/** What the catalog knows of a file's past, by which a chapter that was overwritten is told from a new file. */
export interface DropHistory {
  /** Another drop lists or includes it. */
  isPartOfAnother?: boolean;
  /** It is Markdown or HTML, and a master lists it. */
  isListedProse?: boolean;
  /** A chapter links to it, and no master lists it. */
  isLinked?: boolean;
  /** A master counts as a chapter here, and a fragment does not. */
  lastGood?: Pick<DropRecord, 'root' | 'fragmentRoots' | 'declared' | 'required'> & {
    isChapter: boolean;
    title?: string;
  };
}

/** Another file that a drop's result depends on. */
export interface Dependency {
  /** `read`: while parsing the drop. `peek`: likewise, but for its root's name alone. `run`: by the stylesheet. */
  stage: 'read' | 'peek' | 'run';
  /** An inbox path, or the absolute path of a lookup file. */
  target: string;
  /** The target's hash, or for `peek` its root's name; '' where it was missing. See peek-signature.ts. */
  signature: string;
}

/** Where an output's bytes are before the commit: in a staged file, or already in the library file with this stamp. */
export type OutputLocation = { staged: string } | { stamp: string };

export interface TransformSuccess {
  /** A hash of the run's input. */
  digest: string;
  record: DropRecord;
  /** For each of the record's outputs. */
  locations: OutputLocation[];
}

/** What is left of a record while its drop is part of another. What Catchword cannot do for it is still undone. */
export function asFragment(record: DropRecord): DropRecord {
  const warnings = record.warnings.filter(({ code }) => code === 'unsupported-construct');
  return { ...record, outputs: record.verbatim ? record.outputs : [], contributions: [], warnings };
}

export function isChapterOrMaster(contributions: TocContribution[]): boolean {
  return contributions.some(({ role, entries }) => role === 'master' || entries.length > 0);
}

/** The top-level entries of all contributions. An entry's index here is its position. */
export function entriesOf(record: DropRecord): { contribution: TocContribution; entry: Entry }[] {
  return record.contributions.flatMap((contribution) => contribution.entries.map((entry) => ({ contribution, entry })));
}

export interface TopEntry {
  contribution: TocContribution;
  entry: Entry;
  position: number;
}

export function entryAt({ contributions }: DropRecord, position: number): TopEntry | undefined {
  let index = position;
  for (const contribution of contributions) {
    const entry = contribution.entries[index];
    if (entry) return { contribution, entry, position };
    index -= contribution.entries.length;
  }
  return undefined;
}

/** It is a copy of the drop, and in no book. */
export function isAsset({ verbatim, contributions }: DropRecord): boolean {
  return verbatim && contributions.length === 0;
}

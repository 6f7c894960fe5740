import type { Problem } from '../../base/problem.js';
import type { LocatedDocument } from '../../store/queries/library-queries.js';
import type { CompiledStylesheet } from '../../xslt/stylesheet.js';
import type { Language } from '../language.js';

// What passes between the reader and the processes that render for it. It is all plain data.

/** What a stylesheet tells of a reference's source, where that is not plain from the page. */
export interface Authored {
  /** As it stands there. */
  written?: string;
  /** The inbox path of the file that it was pulled from. */
  pulledFrom?: string;
}

/** A key or a conref that the stylesheet could not follow. */
export interface Unresolved extends Authored {
  missing: 'key' | 'file' | 'element';
  /** The key; or an inbox path, with the element's fragment. */
  target: string;
}

/** A reference within the library, as it was authored. Where it leads can change while its chapter does not. */
export interface Link extends Authored {
  href: string;
  /** Its target may be in another publication, and so cannot be missed. */
  elsewhere?: boolean;
  /** As in a start tag: those that a `span` can have too, and those for an `a` alone. */
  attributes: string;
  linkAttributes: string;
  content: Piece[];
  /** The content is only a guess at the target's title. */
  guessed: boolean;
  /** The target's label is wanted before its title. */
  numbered?: boolean;
}

export interface Picture extends Authored {
  src: string;
  alt: string;
  /** The folder, from the chapter's, of the included piece that holds it. */
  base?: string;
  attributes: string;
  imageAttributes: string;
}

/** The content of a heading, which the book may give a label or another text. */
export interface HeadingContent {
  /** The fragments of the entries that it may be the heading of, with '' for the document. */
  fragments: string[];
  content: Piece[];
  /** The stylesheet gave it one. */
  hasLabel: boolean;
}

/** A string is sanitized markup. */
export type Piece = string | Link | Picture | HeadingContent;

export interface Rendering extends Language {
  pieces: Piece[];
  ids: string[];
  hasMath: boolean;
  /** An article's own date, as in `1987-03-21`. */
  published?: string;
  unresolved?: Unresolved[];
  /** The targets that get no link, as those after the first of a reference to several. */
  unlinked?: string[];
  /** The inbox and library paths that the stylesheet read, or tried to. */
  reads?: string[];
  /** Those of its format. */
  imageFolders?: string[];
  failure?: string;
  /** Of the user's stylesheet. */
  warnings?: Problem[];
  /** The other files that the stylesheet read, each with its stamp. */
  stamps: [location: string, stamp: string][];
}

export interface RenderJob {
  document: LocatedDocument;
  /** The stylesheet's parameters that tell of the document's place in its book. */
  place: Record<'master' | 'scope' | 'label' | 'children', string>;
  /** Those that the book's entries have in this document. */
  fragments: string[];
  /** The user's. */
  stylesheet: CompiledStylesheet | undefined;
}

/** A drop, with the filters of the book that it is read in. */
export type SourceInBook = Pick<LocatedDocument, 'file' | 'filters'>;

export interface Tasks {
  render: { input: RenderJob; output: Rendering };
  /** For a document that cannot be rendered. */
  bare: { input: LocatedDocument; output: Rendering };
  /** For each document, the ids that it seems to have. */
  ids: { input: LocatedDocument[]; output: string[][] };
  /** The ids that it does have, each with its title or ''. */
  titles: { input: LocatedDocument; output: [id: string, title: string][] };
  /** The same for a drop as it is in the inbox, of which pages may show only a part. */
  sourceTitles: { input: SourceInBook; output: [id: string, title: string][] };
}

export type RenderTask = { [Kind in keyof Tasks]: { kind: Kind; input: Tasks[Kind]['input'] } }[keyof Tasks];

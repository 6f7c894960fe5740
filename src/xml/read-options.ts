import type { Place, Problem } from '../base/problem.js';
import type { DocumentType } from './dtd/declarations.js';
import type { XmlDocument } from './tree/tree.js';
import type { Selection, XPathPointer } from './xinclude/selection.js';

export interface XmlLimits {
  /** Of one file, and of the text after entities and includes are expanded. */
  bytes: number;
  depth: number;
}

/** What the start of a file tells, without parsing the rest. */
export interface XmlPeek {
  local: string;
  uri: string;
  /** The root's attributes, by name as written. */
  attributes: Record<string, string>;
  /** The DOCTYPE's public and system identifiers, joined by a space; '' without them. */
  doctype: string;
  /** Local names of the root's first few children; `#entity` where entities stand in the place of some. */
  children(): string[];
}

/** Elements to leave out of the tree, with all that they hold. They are still parsed, and stay in the text. */
export interface SkipRule {
  /** Local names. */
  elements: ReadonlySet<string>;
  /** Local names of elements inside which nothing is skipped. */
  exceptIn: ReadonlySet<string>;
  /** Names of attributes. An element that has one, or holds an element that does, is not skipped. */
  unlessHolding?: readonly string[];
  /**
   * For a stylesheet that copies them: they are not left out, but may give way to stand-ins. That is where their parent
   * is `in`, and each further ancestor is that or `within`.
   */
  fold?: { in: ReadonlySet<string>; within: ReadonlySet<string> };
}

export interface ReadPlan {
  skip?: SkipRule;
  /**
   * Whether a whole-file XInclude or an external entity is only listed: left as an `xi:include` and not expanded.
   * `ancestors` are local names from the root down; `target` is undefined for a missing file.
   */
  lists?(ancestors: readonly string[], target: XmlPeek | undefined, path: string): boolean;
  /** `lists` holds for a missing file and for these roots alike, and the tree does not tell which a file has. */
  anyRoot?: readonly string[];
}

/** Finds DTDs and entities by their identifiers. Its paths are absolute. */
export interface Resolver {
  resolveEntity(publicId: string | undefined, systemId: string): string | undefined;
  /** Undefined where the file is missing, or is not the resolver's to give. */
  open(path: string): Uint8Array | undefined;
}

export interface ReadOptions {
  /** The file's own path: the name in problems, and the base of relative references. */
  file: string;
  limits?: XmlLimits;
  /**
   * Gives another file by its normalized path, in the terms of `file`; undefined where it is missing.
   * A path that climbs out starts with `../` or `/`, and it is for this function to refuse it by throwing.
   * Without it, no other file is read.
   */
  open?(path: string): Uint8Array | undefined;
  /** For a DTD or an entity that `open` does not have. */
  catalogs?: Resolver;
  /** Expands XIncludes. */
  xinclude?: boolean;
  /**
   * Entity sources: files whose DOCTYPEs may declare this file's entities, nearest first. Called only on meeting an
   * entity that this file lacks.
   */
  entitySources?(): readonly string[];
  /** Collects unknown entities in `unknownEntities` and writes each as `[name]`, where the default is to throw. */
  tolerateUnknownEntities?: boolean;
  /** Follows the XPointers that need XPath. Undefined where it cannot, as without this function. */
  selectNodes?(document: XmlDocument, pointer: XPathPointer): Selection[] | undefined;
  plan?(peek: XmlPeek): ReadPlan;
  /**
   * Asked of a file at a place where the plan lists files, when the plan does not list one with this root. Where it is
   * to be listed all the same, this gives the root's local name under which it is.
   */
  standsFor?(path: string, peek: XmlPeek): string | undefined;
}

export interface Inclusion {
  path: string;
  /**
   * `whole` and `piece` (by xpointer) are expanded as XML, `text` as text; `listed` is left as an `xi:include`.
   * `indirect` is needed by a file that an xpointer points into.
   */
  how: 'whole' | 'piece' | 'text' | 'listed' | 'indirect';
  /** The local name of the target's root; undefined where the file is missing or is text. */
  root?: string;
  /** It is listed by an XInclude that has an `xi:fallback`. */
  hasFallback?: true;
  /** It is listed by an entity, and so only while it has just one root. */
  byEntity?: true;
}

export interface ReadResult extends XmlDocument {
  peek: XmlPeek;
  /** Where an offset of `text` was written, which may be in an included file. */
  placeAt(offset: number): Place;
  /** `text` in UTF-8, where the file is just that. */
  utf8?: Uint8Array;
  /** Each file that an XInclude or an external general entity pointed to, at any depth. */
  inclusions: Inclusion[];
  warnings: Problem[];
  /** Each at its first use. */
  unknownEntities: { name: string; place: Place }[];
  /** The paths and URLs of the DTDs and parameter entities that were wanted and could not be read. */
  missingDeclarations: string[];
  /** What it took from declarations: the paths of those files that were read, and each entity as `&name;`. */
  declared: string[];
  /** It read declarations that an XML catalog led to. */
  usesCatalog: boolean;
  documentType?: DocumentType;
}

import type { Listed } from '../base/fs/listing.js';
import type { Problem } from '../base/problem.js';
import type { Catalogs } from '../xml/catalogs/xml-catalogs.js';
import type { ReadResult, XmlLimits } from '../xml/read-options.js';
import type { XmlDocument, XmlNode } from '../xml/tree/tree.js';

/** A stylesheet that is ready to run. Plain data, so that it can be sent to another process. */
export interface CompiledStylesheet {
  /** An absolute path, or `catchword:NAME.xsl` for a built-in. */
  name: string;
  /** A hash of all that decides its behaviour. */
  id: string;
  /** The file that holds the engine's compiled form. */
  compiled: string;
  /** The built-ins that it is or imports, such as `catchword:tei.xsl`. */
  builtIns: string[];
  /** Undefined where they are not known, as for a version that an earlier release compiled. */
  parameters?: ParameterDeclaration[];
  /** The values that were given for its static parameters, by name; null for none. Undefined where it has none. */
  statics?: Record<string, string | null>;
}

/** A global `xsl:param`, or a `cw:params` that stands for every name with a prefix. */
export interface ParameterDeclaration {
  /** `Q{uri}local` where it has a namespace. */
  name: string;
  isPrefix?: boolean;
  isStatic?: true;
  /** The only values that it knows, besides the empty one. */
  values?: string[];
}

export type Area = 'inbox' | 'library' | 'lookup';

/** The three areas that a run can read. Each gives undefined for a missing file, and throws for a forbidden one. */
export interface RunFiles {
  /** Real folders, so that an absolute `file:` URI into one of them is understood. */
  roots: { inbox: string; library: string };
  /** By inbox path. */
  inbox(path: string): Uint8Array | undefined;
  /** By library path, with no leading slash. */
  library(path: string): Uint8Array | undefined;
  /** By absolute path, already known to lie in the stylesheet's own folder. */
  lookup(path: string): Uint8Array | undefined;
  /** What a folder in one of those areas holds. Undefined where there is no such folder. */
  list?(area: Area, path: string): Listed[] | undefined;
  /** Folders that any stylesheet may read, by `lookup`. */
  allowed?: readonly string[];
  /** A folder that the common folder of a stylesheet's modules does not open. */
  closed?: string;
  catalogs?: Catalogs;
  /** Where the files are another machine's: takes the place of `lookup`, and leaves it to that machine what is in reach. */
  findRemotely?(path: string, program: string): Readable;
}

/** A file or folder that a run may read. */
export interface Readable {
  /** As the user knows it. */
  name: string;
  read(): Uint8Array | undefined;
  list(): Listed[] | undefined;
}

/** Where a run starts, if not by applying templates to the source in the default mode. Names are as a user gives them. */
export interface Start {
  template?: string;
  mode?: string;
  /** The source is only a stand-in, and there is no context item. */
  withoutSource?: boolean;
}

export interface RunRequest {
  start?: Start;
  stylesheet: CompiledStylesheet;
  source: XmlDocument & Pick<ReadResult, 'documentType'>;
  /** The source's inbox path: its base URI, and the base in the library of a relative `href`. */
  file: string;
  /** Given as untyped values, so that a stylesheet's `as` converts them. */
  params: Record<string, string>;
  files: RunFiles;
  limits: XmlLimits;
  /** Writes every result as XML in UTF-8, whatever `xsl:output` says. */
  plainXml?: boolean;
  /** An empty `xsl:result-document` with no `href` is a principal result all the same. */
  keepsEmpty?: boolean;
  /** Gives what the run sees of each XML document that it reads. It must not change the nodes. */
  view?(children: XmlNode[]): XmlNode[];
  onMessage(text: string): void;
  /** May get one warning many times. */
  onWarning?(warning: Problem): void;
}

export interface Serialized {
  /** In the encoding that the stylesheet asked for. */
  bytes: Uint8Array;
  method: 'xml' | 'xhtml' | 'html' | 'text' | 'other';
  /** The same as text, where that needs no DTD to be read. */
  xml?: string;
  /** And as a tree, where the run gave one. */
  document?: XmlDocument;
}

export interface ResultDocument extends Serialized {
  /** In the library: normalized, percent-decoded, with no leading slash. */
  path: string;
  /** The run asked to add to whatever the file held before it. */
  append: boolean;
}

export interface RunResult {
  /** Undefined where the principal result is empty. */
  principal?: Serialized;
  documents: ResultDocument[];
}

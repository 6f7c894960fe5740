import type { ExportNode } from './engine.js';

/** What rewriting learns of a stylesheet, and a run needs. */
export interface ProgramFacts {
  /** Of the principal module. */
  name: string;
  /** The `version` of the principal module. */
  version: number;
  /** The processor whose serializer quirks the principal result follows. */
  dialect: Dialect;
  /** Module names, by the label that the engine gives them in errors. */
  modules: Record<string, string>;
  /** What it may read besides the inbox and the library: absolute paths, or `catchword:` for the built-ins. */
  folders: string[];
  /** That of the user's own modules, which it may read too. */
  commonFolder?: string;
  /** The attributes of `xsl:output` that the engine does not keep, by format. */
  outputProperties: Record<string, Properties>;
  skipping?: Skipping;
  /** Those on the root of the principal module, by prefix. */
  namespaces?: Record<string, string>;
  generatesIds?: true;
  /** It can take many sources in one call. */
  batches?: true;
  /** A user's stylesheet that is sure to leave the trees that it reads as they are. */
  keepsTrees?: true;
}

/** Local names of the elements that are left out of the source, and of those inside which none is. */
export interface Skipping {
  elements: string[];
  exceptIn: string[];
}

/**
 * One stylesheet in a compiled file. The file is a JSON array of them: the one asked for, then its `next-in-chain`s.
 */
export interface Program {
  facts: ProgramFacts;
  exported: ExportNode;
}

export type Dialect = 'standard' | 'saxon6' | 'xalan' | 'libxslt';

/** Serialization parameters, by their names in XSLT. Names of elements and character maps are `Q{uri}local`. */
export type Properties = Record<string, string | undefined>;

import type { Limits } from '../base/limits.js';
import type { Problem } from '../base/problem.js';
import type { Collation } from '../toc/collation.js';
import type { Dependency, TocContribution, TransformSuccess } from '../toc/record.js';
import type { CompiledStylesheet } from '../xslt/stylesheet.js';

// What passes between the pipeline and the processes that transform drops. It is all plain data.

export interface WorkerConfig {
  inbox: string;
  ignore?: string[];
  library: string;
  data: string;
  limits: Limits;
  /** Folders that stylesheets may read besides their own. */
  allowRead?: string[];
  /** XML catalogs, as paths. */
  catalogs?: string[];
  /** Where outputs wait for their commit, relative to `data`. Without it nothing is written. */
  staging?: string;
  unpacked?: TransformJob['unpacked'];
}

/** The part of the settings that goes to a worker. */
export function workerConfig({
  inbox,
  ignore,
  library,
  data,
  limits,
  allowRead,
  catalogs,
}: WorkerConfig): WorkerConfig {
  return { inbox, ignore, library, data, limits, allowRead, catalogs };
}

/** How much of a parent document a run sees: all, or all but the entries. */
export type ParentView = 'full' | 'head';

/** How a drop is to be transformed. */
export interface TransformOptions {
  /** Without one, the built-in for the drop's format. */
  stylesheet?: CompiledStylesheet;
  params: Record<string, string>;
  collation: Collation;
  /** Without one, `full`. */
  parentView?: ParentView;
}

export interface TransformJob {
  file: string;
  options: TransformOptions;
  /** The digest of the last good run. Where the input still has it, the stylesheet is not run. */
  digest?: string;
  /** A full path to read in place of the drop, to try an upload before it enters the inbox. Nothing is written. */
  trial?: string;
  /** Where the archive that it is in was unpacked for that trial. */
  unpacked?: string;
  withoutParents?: RunWithoutParents;
  /** The answer to an `entitySources` question, where one is likely. */
  entitySources?: string[];
  /** Its master may be among the drops that have yet to be committed. */
  mayDefer?: boolean;
}

/** What a run that found no parent said of each book, for an input with this digest. */
export interface RunWithoutParents {
  digest: string;
  books: Pick<TocContribution, 'book' | 'metadata'>[];
}

/** The result of transforming a drop. With neither `success` nor `failure`, its last good run still holds. */
export interface TransformResult {
  stamp: string;
  inode: string;
  hash: string;
  /** The local name of its root element. */
  root: string;
  /** Undefined where it was not parsed. */
  dependencies?: (Dependency & { stamp: string })[];
  /** The masters whose entities it asked for, if it did. */
  entitySources?: string[];
  success?: TransformSuccess;
  failure?: Problem;
  /** It lacks entities and has no master yet, so it was not run. Nothing of it is to be committed. */
  deferred?: boolean;
  /** With a failure: the files that it would have taken in. */
  pieces?: string[];
  /** The failure is a system error, such as a full disk, so a retry may succeed with no change to the file. */
  transient?: boolean;
  /** The ctime of the drop itself. */
  changedAt?: number;
  /** Set where parsing failed: the latest ctime of the files that were read. */
  parsedAsOf?: number;
  /** The file changed so recently that a further change might leave its stamp the same. */
  fresh?: boolean;
  /** The version of each parent document that the run read, by book. */
  parents: [string, ParentVersion][];
  messages: string[];
}

/** What a worker asks the main process during a transform. */
export type Question = { parent: string } | { entitySources: true } | { history: string; hash?: string };

/** The answer to a `parent` question. `entitySources` is answered with inbox paths, `history` with a DropHistory. */
export interface ParentAnswer {
  version: ParentVersion;
  xml?: string;
}

/** A number changes with anything in the parent. A string is that of its head, where a run saw no more. */
export type ParentVersion = number | string;

/** The version of a parent that a run was not shown, since it was not that drop's turn. Such a run does not count. */
export const WITHHELD = -1;

export function hasWithheld(parents: TransformResult['parents']): boolean {
  return parents.some(([, version]) => version === WITHHELD);
}

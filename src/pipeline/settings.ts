import type { Limits } from '../base/limits.js';
import type { Place, Problem } from '../base/problem.js';
import type { Collation } from '../toc/collation.js';
import type { ParentView } from '../transform/job.js';

/** Of the rules that match a drop, the first that gives a setting or a parameter decides it. */
export interface Rule {
  /** A glob of inbox paths. Without one, the rule matches every drop. */
  match?: string | string[];
  /** An absolute path, or `catchword:NAME.xsl`. */
  stylesheet?: string;
  params?: Record<string, string>;
  collation?: Collation;
  parentView?: ParentView;
  places?: RulePlaces;
}

/** Where the parts of a rule were given: in the configuration file, or by the flag or variable that `file` names. */
export interface RulePlaces {
  rule?: Place;
  globs: Place[];
  settings: Record<string, Place>;
  params: Record<string, Place>;
}

export interface Settings {
  /** An absolute path. Links in it are left, since they may be repointed; `InboxView` follows them. */
  inbox: string;
  /** Globs of inbox paths. */
  ignore: string[];
  /** This and the library are absolute paths with no links in them. */
  data: string;
  library: string;
  rules: Rule[];
  /** Absolute paths of the folders that stylesheets may read besides their own. */
  allowRead?: string[];
  /** Absolute paths of the XML catalogs. */
  catalogs?: string[];
  limits: Limits;
  /** How many transforms run at once. */
  workers: number;
  /** The URL of the Redis through which transforms go to other machines. It may hold a password. */
  redis?: string;
  /** This process runs only the transforms that no other machine can. */
  remoteOnly?: boolean;
  sweepMs: number;
  /** For how many days the log of changes is kept. */
  keepChanges: number;
  /** How long a file must have stayed the same before a failure to parse it is believed. */
  settleMs: number;
  /** On what was given and has no effect, whatever is dropped. */
  warnings?: Problem[];
}

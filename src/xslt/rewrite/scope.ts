import { type Place, ProblemError } from '../../base/problem.js';
import type { Dialect, Properties } from '../program.js';
import { standardAttribute, type Tag, XSL_NS } from './module-tree.js';
import { SUPPORT_NS, UNSUPPORTED } from './signals.js';
import { quote } from './xpath-calls.js';

/** What is known of a whole stylesheet before its modules are rewritten, and what they add to it. */
export interface Survey {
  /** Expanded names of the stylesheet's own functions, by the kind of declaration. */
  functions: Map<string, 'xslt' | 'exslt'>;
  /** The dialects whose writing instructions it holds. */
  writers: Set<Dialect>;
  /** Names of the support functions that it calls. */
  support: Set<string>;
  vendorProperties: Record<string, Properties>;
}

/** What holds at one element of a module. */
export interface Scope {
  survey: Survey;
  module: string;
  /** The module that each include, import or `next-in-chain` names. */
  targets: ReadonlyMap<Tag, string>;
  version: number;
  extensions: ReadonlySet<string>;
  expandsText: boolean;
  /** What is made here goes into a variable, a function's result or a string, and not straight to a result. */
  temporary: boolean;
}

const TEMPORARY = new Set(
  'variable param with-param function attribute comment processing-instruction namespace value-of message key sort'.split(
    ' ',
  ),
);

export function enter(outer: Scope, tag: Tag): Scope {
  const local = tag.uri === XSL_NS ? tag.local : '';
  // On these two, `version` is that of the output.
  const version = local === 'output' || local === 'document' ? undefined : standardAttribute(tag, 'version');
  const expandText = standardAttribute(tag, 'expand-text');
  const prefixes = standardAttribute(tag, 'extension-element-prefixes')?.match(/\S+/g);
  const extensions = prefixes?.map((prefix) => tag.namespaces.get(prefix === '#default' ? '' : prefix) ?? prefix);
  const isTyped = local === 'template' && tag.attributes.has('as');
  return {
    ...outer,
    version: version === undefined ? outer.version : Number(version),
    extensions: extensions ? new Set([...outer.extensions, ...extensions]) : outer.extensions,
    expandsText: expandText === undefined ? outer.expandsText : /^\s*(yes|true|1)\s*$/.test(expandText),
    temporary: local !== 'result-document' && (outer.temporary || isTyped || TEMPORARY.has(local)),
  };
}

/** An expression that fails if it is ever evaluated. XSLT 1.0 lets a stylesheet hold what it never reaches. */
export function failure(construct: string, cure: string): string {
  return `error(QName('${SUPPORT_NS}', '${UNSUPPORTED}'), ${quote(`${construct} is not supported; ${cure}`)})`;
}

export function unsupported(construct: string, cure: string, tag: Tag, scope: Scope): ProblemError {
  const place: Place = { file: scope.module, line: tag.line };
  return new ProblemError('unsupported-construct', `${construct} is not supported; ${cure}`, place);
}

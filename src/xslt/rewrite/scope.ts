import { describePlace, type Place, ProblemError } from '../../base/problem.js';
import { SUPPORT_NS, UNSUPPORTED } from '../dialects/signals.js';
import { isYes } from '../is-yes.js';
import type { StylesheetAnalysis } from './analyze-stylesheet.js';
import { standardAttribute, type Tag, XSL_NS } from './module-tree.js';
import { quote } from './xpath-calls.js';

/** The static context at one element of a module. */
export interface RewriteScope {
  analysis: StylesheetAnalysis;
  module: string;
  /** The module that each include, import or `next-in-chain` names. */
  targets: ReadonlyMap<Tag, string>;
  version: number;
  /** The engine reads this XPath in its compatible mode, if the version is 1.0. In patterns and keys it never does. */
  isCompatible: boolean;
  extensions: ReadonlySet<string>;
  /** Names of the local variables. */
  variables: readonly string[];
  expandsText: boolean;
  /** A `default-collation` holds here. */
  hasCollation: boolean;
  /** What is made here goes into a variable, a function's result or a string, and not straight to a result. */
  temporary: boolean;
}

const TEMPORARY = new Set(
  'variable param with-param function attribute comment processing-instruction namespace message key sort'.split(' '),
);

export function enterScope(outer: RewriteScope, tag: Tag): RewriteScope {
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
    expandsText: expandText === undefined ? outer.expandsText : isYes(expandText),
    hasCollation: outer.hasCollation || standardAttribute(tag, 'default-collation') !== undefined,
    temporary: local !== 'result-document' && (outer.temporary || isTyped || TEMPORARY.has(local)),
  };
}

export function callSupport(name: string, args: string[], scope: RewriteScope): string {
  scope.analysis.support.add(name);
  return `${name}(${args})`;
}

/** An expression that fails if it is ever evaluated. XSLT 1.0 lets a stylesheet hold what it never reaches. */
export function failure(construct: string, cure: string, tag: Tag, scope: RewriteScope): string {
  const { problem } = unsupported(construct, cure, tag, scope);
  const message = `${problem.message} (at ${describePlace(problem)})`;
  return `error(QName('${SUPPORT_NS}', '${UNSUPPORTED}'), ${quote(message)})`;
}

export function unsupported(construct: string, cure: string, tag: Tag, scope: RewriteScope): ProblemError {
  const place: Place = { file: scope.module, line: tag.line };
  return new ProblemError('unsupported-construct', `${construct} is not supported; ${cure}`, place);
}

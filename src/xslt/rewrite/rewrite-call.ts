import { writerDialect } from '../dialects/dialects.js';
import { EVALUATE, surroundingsOf } from '../dialects/evaluate.js';
import { isExsltFunction, isExsltResult } from '../dialects/exslt-functions.js';
import { FIELD, SUPPORT } from '../dialects/signals.js';
import { rewriteGenerateId } from '../dialects/stable-ids.js';
import { extensionFunctionsIn, type SupportFunction, supportFunctionFor } from '../dialects/support-library.js';
import { rewriteXslt1Call } from '../dialects/xslt1/calls.js';
import { BUILT_IN } from '../uris.js';
import { resolveName, type Tag, XSL_NS } from './module-tree.js';
import { callSupport, failure, type RewriteScope } from './scope.js';
import { literalOf, quote } from './xpath-calls.js';

const FUNCTIONS_NS = 'http://www.w3.org/2005/xpath-functions';
const STANDARD_NS = /^http:\/\/www\.w3\.org\/(2005\/xpath-functions|2001\/XMLSchema)/;
/**
 * Namespaces in which no stylesheet defines functions, so an unknown name is an unsupported extension and not a typo.
 */
const VENDOR_NS =
  /^(java:|xalan:|clitype:|urn:schemas-microsoft-com:|(\w+\.){2,}\w+$|https?:\/\/(exslt\.org|expath\.org|xml\.apache\.org|icl\.com|saxon\.sf\.net|(ns\.)?saxonica\.com|www\.oracle\.com|www\.jclark\.com)\/)/;
const SINGLE = /^\s*(\.|@[\w:.-]+|'[^']*'|(concat|string|([\w-]+:)?generate-id|normalize-space)\([^()]*\))\s*$/;
/** The attributes that hold a pattern. */
export const PATTERNS: readonly string[] = ['match', 'count', 'from', 'group-starting-with', 'group-ending-with'];

interface Call {
  name: string;
  args: string[];
  afterArrow: boolean;
}

/** Gives what replaces a call in an expression of `tag`, or undefined to keep it. */
export function rewriteCall({ name, args, afterArrow }: Call, tag: Tag, scope: RewriteScope): string | undefined {
  const { uri, local } = resolveName(name, tag, FUNCTIONS_NS);
  const stableId = uri === FUNCTIONS_NS && local === 'generate-id' && rewriteGenerateId(args, afterArrow, scope);
  if (stableId) return stableId;
  if (uri === FUNCTIONS_NS && /^(uri-)?collection$/.test(local)) {
    const given = args.length === 0 && !afterArrow ? ['()'] : args;
    return callSupport(`${SUPPORT}:${local}`, [...given, 'static-base-uri()'], scope);
  }
  if (uri === FUNCTIONS_NS) return afterArrow ? undefined : rewriteStandardCall(local, args, tag, scope);
  if (uri === undefined || STANDARD_NS.test(uri)) return undefined;
  const own = scope.analysis.functions.get(`Q{${uri}}${local}`);
  if (own) return own === 'exslt' ? `${name}(${['.', ...args]})` : undefined;
  const support = supportFunctionFor(uri, local);
  if (support) return callExtension(support, args, tag, scope);
  if (scope.version >= 2 && !VENDOR_NS.test(uri)) return undefined;
  return failure(
    `the extension function ${name}() (${uri})`,
    'replace it, or guard it with function-available()',
    tag,
    scope,
  );
}

function callExtension({ name, defaults }: SupportFunction, args: string[], tag: Tag, scope: RewriteScope): string {
  const rest = name === EVALUATE ? surroundingsOf(tag, scope) : defaults.slice(args.length);
  return callSupport(name, [...args, ...rest.filter((each) => each !== undefined)], scope);
}

function rewriteStandardCall(local: string, args: string[], tag: Tag, scope: RewriteScope): string | undefined {
  const [first, second] = args;
  switch (local) {
    case 'function-available':
      return availability(local, args, tag, (uri) => functionsIn(uri, scope));
    case 'element-available':
      return availability(local, args, tag, elementsIn);
    case 'current-output-uri':
      return `(current-output-uri() ! resolve-uri(substring-before(substring-after(., '?') || '${encodeURI(FIELD)}', '${encodeURI(FIELD)}'), substring-before(. || '?', '?')))`;
    case 'unparsed-text':
    case 'unparsed-text-lines':
    case 'unparsed-text-available':
      // The engine does not pass the encoding on to the host.
      return (
        second && `${local}(for $${SUPPORT}:uri in (${first}) return $${SUPPORT}:uri || '?encoding=' || (${second}))`
      );
    case 'unparsed-entity-uri':
      return first && callSupport(`${SUPPORT}:unparsed-entity-uri`, [first], scope);
    case 'sort':
      return second && `sort(${first}, ${second}, ${withStringKeys(args[2] ?? 'data#1')})`;
    case 'key':
      return hasPattern(tag) ? undefined : withoutDuplicates(args);
    case 'id':
    case 'element-with-id':
      if (!first || hasPattern(tag) || scope.module.startsWith(BUILT_IN)) return undefined;
      return callSupport(`${SUPPORT}:id`, [first, second ?? '.'], scope);
    default:
      return scope.version < 2 ? rewriteXslt1Call(local, args, scope) : undefined;
  }
}

function hasPattern({ attributes }: Tag): boolean {
  return PATTERNS.some((name) => attributes.has(name));
}

/** The engine's `sort()` applies a collation to strings alone, and not to the values of nodes. */
function withStringKeys(keyFunction: string): string {
  const [key, item] = [`$${SUPPORT}:key`, `$${SUPPORT}:item`];
  const asString = 'if (. instance of Q{http://www.w3.org/2001/XMLSchema}untypedAtomic) then string(.) else .';
  return `let ${key} := (${keyFunction}) return function(${item}) { data(${key}(${item})) ! (${asString}) }`;
}

/** Given several values, the engine's `key()` strings their results together, neither sorted nor distinct. */
function withoutDuplicates([key, values, ...rest]: string[]): string | undefined {
  if (values === undefined || SINGLE.test(values)) return undefined;
  const call = `key(${[key, `$${SUPPORT}:values`, ...rest]})`;
  return `(let $${SUPPORT}:values := (${values}) return if (count($${SUPPORT}:values) gt 1) then ${call} | ${call} else ${call})`;
}

/** The engine answers for the standard's names; for any other, `namesIn` does. */
function availability(test: string, args: string[], tag: Tag, namesIn: (uri: string) => string[]): string | undefined {
  const [first, ...rest] = args;
  if (first === undefined) return undefined;
  const literal = literalOf(first);
  if (literal !== undefined) {
    const { uri, local } = resolveName(literal, tag);
    if (!uri) return undefined;
    if (namesIn(uri).includes(local)) return 'true()';
    return VENDOR_NS.test(uri) ? 'false()' : undefined;
  }
  const names = [...tag.namespaces].flatMap(([prefix, uri]) =>
    namesIn(uri).map((local) => quote(`${prefix}:${local}`)),
  );
  const name = `$${SUPPORT}:name`;
  return `(let ${name} := string(${first}) return ${name} = (${names}) or ${test}(${[name, ...rest]}))`;
}

function functionsIn(uri: string, scope: RewriteScope): string[] {
  const start = `Q{${uri}}`;
  const own = [...scope.analysis.functions].filter(([name, kind]) => kind === 'exslt' && name.startsWith(start));
  return [...own.map(([name]) => name.slice(start.length)), ...extensionFunctionsIn(uri)];
}

function elementsIn(uri: string): string[] {
  if (uri === XSL_NS) return [];
  return ['document', 'output', 'open', 'write', 'close', 'function', 'result', 'return'].filter(
    (local) => writerDialect(uri, local) || isExsltFunction({ uri, local }) || isExsltResult({ uri, local }),
  );
}

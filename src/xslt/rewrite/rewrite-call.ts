import { writerDialect } from './dialects.js';
import { isExsltFunction, isExsltResult } from './exslt-functions.js';
import { resolveName, type Tag, XSL_NS } from './module-tree.js';
import { failure, type Scope } from './scope.js';
import { FIELD, SUPPORT } from './signals.js';
import { extensionFunctionsIn, supportFunctionFor } from './support-module.js';
import { type CallRewriter, literalOf, quote } from './xpath-calls.js';

const FUNCTIONS_NS = 'http://www.w3.org/2005/xpath-functions';
const STANDARD_NS = /^http:\/\/www\.w3\.org\/(2005\/xpath-functions|2001\/XMLSchema)/;
/** Where no stylesheet defines its own functions, so that an unknown name is no slip of the pen. */
const VENDOR_NS =
  /^(java:|xalan:|clitype:|urn:schemas-microsoft-com:|(\w+\.){2,}\w+$|https?:\/\/(exslt\.org|expath\.org|xml\.apache\.org|icl\.com|saxon\.sf\.net|(ns\.)?saxonica\.com|www\.oracle\.com|www\.jclark\.com)\/)/;
const NUMERIC =
  /^\s*\$[^\s/[]+\s*$|[+]|\s-|[)\d]-|[\w)\]]\s*\*\s*[\w$(@.]|\sdiv\s|\b(sum|number|round|floor|ceiling|math\.\w+)\s*\(/;

/** Rewrites the calls that stand in the expressions of `tag`. */
export function callRewriter(tag: Tag, scope: Scope): CallRewriter {
  return (name, args) => {
    const { uri, local } = resolveName(name, tag, FUNCTIONS_NS);
    if (uri === FUNCTIONS_NS) return rewriteStandardCall(local, args, tag, scope);
    if (uri === undefined || STANDARD_NS.test(uri)) return undefined;
    const own = scope.survey.functions.get(`Q{${uri}}${local}`);
    if (own) return own === 'exslt' ? `${name}(${['.', ...args]})` : undefined;
    const support = supportFunctionFor(uri, local);
    if (support) return callSupport(support, args, scope);
    if (scope.version >= 2 && !VENDOR_NS.test(uri)) return undefined;
    return failure(`the extension function ${name}() (${uri})`, 'replace it, or guard it with function-available()');
  };
}

/** XSLT 1.0 writes a million as 1000000 where its successors write 1.0E6, even in their compatible mode. */
export function withOldNumbers(expression: string, scope: Scope): string {
  if (scope.version >= 2 || !NUMERIC.test(expression.replace(/'[^']*'|"[^"]*"/g, "''"))) return expression;
  return callSupport(`${SUPPORT}:old-number`, [`(${expression})`], scope);
}

function rewriteStandardCall(local: string, args: string[], tag: Tag, scope: Scope): string | undefined {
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
    case 'document':
      if (scope.version >= 2 || !first || args.length > 2 || tag.attributes.has('match')) return undefined;
      return callSupport(`${SUPPORT}:old-document`, [first, second ?? '()', 'static-base-uri()'], scope);
    case 'concat':
    case 'string':
      return scope.version < 2 ? `${local}(${args.map((each) => withOldNumbers(each, scope))})` : undefined;
    default:
      return undefined;
  }
}

function callSupport(name: string, args: string[], scope: Scope): string {
  scope.survey.support.add(name);
  return `${name}(${args})`;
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

function functionsIn(uri: string, scope: Scope): string[] {
  const start = `Q{${uri}}`;
  const own = [...scope.survey.functions].filter(([name, kind]) => kind === 'exslt' && name.startsWith(start));
  return [...own.map(([name]) => name.slice(start.length)), ...extensionFunctionsIn(uri)];
}

function elementsIn(uri: string): string[] {
  if (uri === XSL_NS) return [];
  return ['document', 'output', 'open', 'write', 'close', 'function', 'result', 'return'].filter(
    (local) => writerDialect(uri, local) || isExsltFunction({ uri, local }) || isExsltResult({ uri, local }),
  );
}

import { writerDialect } from '../dialects/dialects.js';
import { isExsltFunction } from '../dialects/exslt-functions.js';
import type { Dialect, Properties } from '../program.js';
import {
  declaresVariable,
  descendantsOf,
  expandName,
  isXsl,
  qualifiedNameOf,
  type Tag,
  tagsOf,
  XSL_NS,
} from './module-tree.js';

/** What is known of a whole stylesheet before its modules are rewritten, and what they add to it. */
export interface StylesheetAnalysis {
  dialect: Dialect;
  /** It holds one of the older instructions that write a file. */
  hasWriters: boolean;
  /** Expanded names of the stylesheet's own functions, by the kind of declaration. */
  functions: Map<string, 'xslt' | 'exslt'>;
  /** Expanded names of its named templates. */
  templates: Set<string>;
  /** Names of its global variables and parameters. */
  globals: Set<string>;
  /** Names of the variables that may hold a computed number. */
  numbers: Set<string>;
  /** Names of the support functions that it calls. */
  support: Set<string>;
  outputProperties: Record<string, Properties>;
}

const ARITHMETIC =
  /[+]|(^|[\s(])-|[)\]]-|(^|[^\w.-])[\d.]+-|[\w)\].]\s*\*\s*[\w$(@.]|\b(div|mod)\b|\b(sum|number|round|floor|ceiling)\s*\(|[\w-]:[\w.-]+\s*\(/;

/** `version` is that of the principal module. */
export function analyzeStylesheet(roots: Tag[], version: number): StylesheetAnalysis {
  const declarations = roots.flatMap(tagsOf);
  const tags = roots.flatMap((root) => [...descendantsOf(root)]);
  const functions: StylesheetAnalysis['functions'] = new Map();
  for (const tag of declarations) {
    const kind = isExsltFunction(tag) ? 'exslt' : isXsl(tag, 'function') && 'xslt';
    if (kind) functions.set(expandName(qualifiedNameOf(tag), tag), kind);
  }
  const writers = tags
    .filter(({ uri, attributes }) => uri !== XSL_NS || attributes.has('href'))
    .flatMap(({ uri, local }) => writerDialect(uri, local) ?? []);
  return {
    dialect: dialectOf(writers, version),
    hasWriters: writers.length > 0,
    functions,
    templates: new Set(
      declarations.filter((tag) => isXsl(tag, 'template')).map((tag) => expandName(qualifiedNameOf(tag), tag)),
    ),
    globals: new Set(declarations.filter(declaresVariable).map(qualifiedNameOf)),
    numbers: numericVariablesAmong(tags),
    support: new Set(),
    outputProperties: {},
  };
}

/** Whether an XPath 1.0 expression may give a computed number. `numbers` names the variables that may hold one. */
export function mayBeNumber(expression: string, numbers: ReadonlySet<string>): boolean {
  const variable = /^\s*\$([^\s/[]+)\s*$/.exec(expression)?.[1];
  if (variable !== undefined && numbers.has(variable)) return true;
  return ARITHMETIC.test(expression.replace(/'[^']*'|"[^"]*"/g, "''"));
}

/** A stylesheet that offers several ways to write, as DocBook's does, takes EXSLT's first. */
function dialectOf(writers: Dialect[], version: number): Dialect {
  if (version >= 2) return 'standard';
  const usual = version > 1 ? 'saxon6' : 'libxslt';
  return (['libxslt', 'saxon6', 'xalan'] as const).find((dialect) => writers.includes(dialect)) ?? usual;
}

function numericVariablesAmong(tags: Tag[]): Set<string> {
  const bindings = tags.filter((tag) => isXsl(tag, 'variable', 'param', 'with-param'));
  const numbers = new Set<string>();
  for (let known = -1; known < numbers.size; ) {
    known = numbers.size;
    for (const tag of bindings) {
      if (mayBeNumber(tag.attributes.get('select') ?? '', numbers)) numbers.add(qualifiedNameOf(tag));
    }
  }
  return numbers;
}

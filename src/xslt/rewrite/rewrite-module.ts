import { chainAttributeOf, writerDialect } from '../dialects/dialects.js';
import { isExsltFunction, isExsltResult, rewriteFunction, rewriteResult } from '../dialects/exslt-functions.js';
import { deadCall } from '../dialects/leniency.js';
import { RAW_END, RAW_START, SUPPORT, SUPPORT_NS } from '../dialects/signals.js';
import { forceEvaluation, rewriteWriter } from '../dialects/writers.js';
import { withXslt1Semantics } from '../dialects/xslt1/instructions.js';
import { setDefaultCollation } from '../dialects/xslt1/sort-order.js';
import { isYes } from '../is-yes.js';
import type { StylesheetAnalysis } from './analyze-stylesheet.js';
import { closeDeclarations } from './close-declarations.js';
import { checkResultDocument, rewriteOutput, rewriteResultDocument } from './formats.js';
import {
  declaresVariable,
  isXsl,
  type Module,
  qualifiedNameOf,
  standardAttribute,
  type Tag,
  type TagContent,
  tagsOf,
  XSL_NS,
  xsl,
} from './module-tree.js';
import { rewriteAttributes, rewriteText } from './rewrite-expressions.js';
import { enterScope, failure, type RewriteScope, unsupported } from './scope.js';

/** Gives a new tree. `stagedUri` tells where the compiler will find another module. */
export function rewriteModule(module: Module, analysis: StylesheetAnalysis, stagedUri: (name: string) => string): Tag {
  const { name, root, targets } = module;
  const scope = enterScope(
    {
      analysis,
      module: name,
      targets,
      version: 1,
      isCompatible: true,
      extensions: new Set(),
      variables: [],
      expandsText: false,
      hasCollation: false,
      temporary: false,
    },
    root,
  );
  const rewritten = rewriteAttributes(root, scope);
  const excluded = root.attributes.get('exclude-result-prefixes') ?? '';
  rewritten.attributes.set(`xmlns:${SUPPORT}`, SUPPORT_NS);
  if (!excluded.includes('#all')) rewritten.attributes.set('exclude-result-prefixes', `${excluded} ${SUPPORT}`.trim());
  rewritten.children = root.children.flatMap((child) =>
    typeof child === 'string' ? [child] : rewriteDeclaration(child, scope, stagedUri),
  );
  return rewritten;
}

function rewriteDeclaration(tag: Tag, outer: RewriteScope, stagedUri: (name: string) => string): TagContent[] {
  const scope = enterScope(outer, tag);
  if (isExsltFunction(tag)) return rewriteFunction(rewriteInside(tag, scope));
  // The compiler does not need data and documentation elements; `document('')` reads the real file.
  if (tag.uri !== XSL_NS && tag.uri !== '') return [];
  if (isXsl(tag, 'script')) return [];
  if (isXsl(tag, 'import-schema', 'use-package') && !tag.attributes.has('use-when')) {
    const cure = tag.local === 'use-package' ? 'use xsl:import' : 'Catchword does no schema validation, so remove it';
    throw unsupported(`xsl:${tag.local}`, cure, tag, scope);
  }
  const target = scope.targets.get(tag);
  if (isXsl(tag, 'output')) return rewriteOutput(rewriteAttributes(tag, scope), chainOf(tag, scope), scope);
  if (target === undefined) return [rewriteInside(tag, scope)];
  const reference = rewriteAttributes(tag, scope);
  reference.attributes.set('href', stagedUri(target));
  return [reference];
}

function rewriteInside(tag: Tag, outer: RewriteScope): Tag {
  let scope = outer;
  const rewritten = rewriteAttributes(tag, scope);
  rewritten.children = tag.children.flatMap((child) => {
    if (typeof child === 'string') return [rewriteText(child, tag, scope)];
    const instructions = rewriteInstruction(child, enterScope(scope, child));
    if (declaresVariable(child)) scope = { ...scope, variables: [...scope.variables, qualifiedNameOf(child)] };
    return instructions;
  });
  rewritten.children = closeDeclarations(rewritten);
  return rewritten;
}

function rewriteInstruction(tag: Tag, scope: RewriteScope): TagContent[] {
  const isExtension = scope.extensions.has(tag.uri);
  const dialect = writerDialect(tag.uri, tag.local);
  if (dialect && (tag.uri === XSL_NS ? tag.attributes.has('href') || scope.targets.has(tag) : isExtension)) {
    const writer = rewriteInside(withoutFallback(tag), scope);
    const chain = chainOf(tag, scope);
    if (!chain || tag.attributes.has('href') || tag.attributes.has('file'))
      return rewriteWriter(writer, dialect, chain);
    // With no file named, what the next stylesheet makes is the principal result.
    return [rewriteResultDocument(xsl(writer, 'result-document', {}, writer.children), chain)];
  }
  if (isExsltResult(tag)) return [rewriteResult(rewriteInside(withoutFallback(tag), scope))];
  if (isExtension) return fallBack(tag, scope);
  const dead = deadCall(tag, scope);
  if (dead) return [dead];

  const validation = validationOf(tag);
  if (validation && standardAttribute(tag, 'use-when') === undefined) {
    throw unsupported(`schema validation (${validation})`, 'remove the attribute', tag, scope);
  }
  if (isXsl(tag, 'result-document')) checkResultDocument(tag, scope);
  const rewritten = rewriteInside(tag, scope);
  if (isXsl(tag, 'sort', 'merge-key')) setDefaultCollation(rewritten, scope);
  if (isXsl(tag, 'result-document')) return [rewriteResultDocument(rewritten, chainOf(tag, scope))];
  if (isXsl(tag, 'text', 'value-of')) return markRawText(rewritten, scope);
  if (isXsl(tag, 'variable') && scope.analysis.hasWriters) return [rewritten, ...forceEvaluation(tag)];
  return scope.version < 2 ? withXslt1Semantics(rewritten, scope) : [rewritten];
}

function chainOf(tag: Tag, scope: RewriteScope): string | undefined {
  if (!chainAttributeOf(tag) || scope.targets.has(tag)) return scope.targets.get(tag);
  throw unsupported(
    'a computed next-in-chain',
    'name the stylesheet outright, in an xsl:choose if need be',
    tag,
    scope,
  );
}

function withoutFallback(tag: Tag): Tag {
  return { ...tag, children: tag.children.filter((child) => !isXsl(child, 'fallback')) };
}

function fallBack(tag: Tag, scope: RewriteScope): TagContent[] {
  const fallbacks = tagsOf(tag).filter((child) => isXsl(child, 'fallback'));
  if (fallbacks.length === 0) {
    const select = failure(
      `the extension element ${tag.name} (${tag.uri})`,
      'replace it, or give it an xsl:fallback',
      tag,
      scope,
    );
    return [xsl(tag, 'sequence', { select })];
  }
  const block = (place: Tag, children: TagContent[]): Tag => xsl(place, 'if', { test: 'true()' }, children);
  const blocks = fallbacks.map((each) => block(each, rewriteInside(each, enterScope(scope, each)).children));
  return [block(tag, blocks)];
}

function validationOf(tag: Tag): string | undefined {
  const builds = tag.uri !== XSL_NS || /^(element|attribute|copy|copy-of|document|result-document)$/.test(tag.local);
  if (!builds) return undefined;
  const type = standardAttribute(tag, 'type');
  if (type !== undefined) return `type="${type}"`;
  return standardAttribute(tag, 'validation')?.trim() === 'strict' ? 'validation="strict"' : undefined;
}

/** The processors of XSLT 1.0 keep text unescaped through a variable; XSLT 2.0 forgets it there. */
function markRawText(tag: Tag, scope: RewriteScope): TagContent[] {
  const isRaw = isYes(tag.attributes.get('disable-output-escaping'));
  if (!isRaw) return [tag];
  tag.attributes.delete('disable-output-escaping');
  if (scope.version >= 2 && scope.temporary) return [tag];
  const mark = (name: string): Tag => xsl(tag, 'processing-instruction', { name });
  return [mark(RAW_START), tag, mark(RAW_END)];
}

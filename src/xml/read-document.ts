import type { ProblemError } from '../base/problem.js';
import { correctDeclaration } from './decode/load-source.js';
import { replaceRange, type Source, type Traceable } from './decode/source.js';
import type { DocumentType } from './dtd/declarations.js';
import { Dtd, readDocumentType } from './dtd/dtd.js';
import { type Doctype, scanProlog } from './dtd/prolog.js';
import { EntityExpander, type EntityExpansion } from './entities/entity-expander.js';
import { endsEarly, notWellFormed } from './errors.js';
import type { ReadContext } from './read-context.js';
import type { SkipRule } from './read-options.js';
import { NAME } from './scan.js';
import { type BuiltTree, buildTree } from './tree/build-tree.js';
import { declarationOf } from './tree/namespaces.js';
import { DeclarationScope } from './tree/scope.js';
import { writeAttributes } from './tree/write.js';

/** One file with its entities resolved and its XIncludes still in place. */
export interface ReadDocument extends BuiltTree, EntityExpansion {
  file: string;
  scope: DeclarationScope;
  documentType: DocumentType | undefined;
}

interface Setting {
  /** Local names of the elements that the file is included in. */
  ancestors: readonly string[];
  /** The scope of the file that includes it. */
  outer?: DeclarationScope;
  skip?: SkipRule;
}

const DECLARED_ENTITY = new RegExp(`&(?!(?:amp|lt|gt|quot|apos);)${NAME};`, 'y');

export function readDocument(
  original: Source,
  { ancestors, outer, skip }: Setting,
  context: ReadContext,
): ReadDocument {
  const { file } = original;
  const source = correctDeclaration(original);
  const { doctype, end } = scanProlog(source.text);
  if (source.text.startsWith('<!DOCTYPE', end)) throw explainDoctype(source, end);
  const dtd = new Dtd(readDocumentType(source, file, doctype, context), file, context);
  const scope = new DeclarationScope({ dtd, content: { text: source.text } }, outer, context);
  const parse = (expansion: EntityExpansion): ReadDocument => ({
    file,
    scope,
    documentType: doctype && dtd.documentType,
    ...parseBindingPrefixes(expansion, scope, skip, context.limits.depth),
  });

  if (!doctype?.subset && !usesEntities(source.text)) return parse({ content: source, listings: new Map() });
  const bare = doctype?.subset ? reduceSubset(source, doctype, dtd.unparsedEntities(file)) : source;
  const expander = new EntityExpander(
    { file, scope, attributeLists: dtd.documentType.internal.attributeLists },
    ancestors,
    context,
  );
  return parse(expander.expandDocument(bare, end - (source.text.length - bare.text.length)));
}

function usesEntities(text: string): boolean {
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    DECLARED_ENTITY.lastIndex = at;
    if (DECLARED_ENTITY.test(text)) return true;
  }
  return false;
}

/** Leaves only the declarations that are `kept`. A DOCTYPE that was there for its subset alone goes with it. */
function reduceSubset(source: Traceable, { start, headEnd, end, systemId }: Doctype, kept: string[]): Traceable {
  if (kept.length > 0) return replaceRange(source, headEnd, end, ` [\n${kept.join('\n')}\n]>`);
  if (systemId !== undefined) return replaceRange(source, headEnd, end, '>');
  return replaceRange(source, start, source.text[end] === '\n' ? end + 1 : end, '');
}

/** Declares on the root the prefixes that the file left to its DTD or its master. */
function parseBindingPrefixes(
  { content, listings }: EntityExpansion,
  scope: DeclarationScope,
  skip: SkipRule | undefined,
  depth: number,
): BuiltTree & EntityExpansion {
  const bound = new Map<string, string>();
  const resolvePrefix = (prefix: string): string | undefined => {
    const uri = bound.get(prefix) ?? scope.namespace(prefix);
    if (uri !== undefined) bound.set(prefix, uri);
    return uri;
  };
  const tree = buildTree(content, { skip, depth, resolvePrefix });
  if (bound.size === 0) return { ...tree, content, listings };

  const { start, name } = tree.document.root;
  const nameEnd = start + 1 + name.length;
  const declarations = writeAttributes([...bound].map(([prefix, uri]) => [declarationOf(prefix), uri]));
  const declared = replaceRange(content, nameEnd, nameEnd, declarations);
  return {
    ...buildTree(declared, { skip, depth }),
    content: declared,
    listings: new Map([...listings].map(([offset, listing]) => [offset + declarations.length, listing])),
  };
}

function explainDoctype(source: Traceable, start: number): ProblemError {
  const rest = source.text.slice(start);
  const closed = /^[^>[]*\[/.test(rest) ? /\]\s*>/.test(rest) : rest.includes('>');
  if (!closed) return endsEarly('inside the DOCTYPE', source.placeAt(source.text.length));
  const message =
    'the DOCTYPE is not well-formed; a file has one, as <!DOCTYPE name PUBLIC "id" "file" [ … ]>, with every quote closed';
  return notWellFormed(message, source.placeAt(start));
}

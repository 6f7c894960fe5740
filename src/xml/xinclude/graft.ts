import type { Edit } from '../entities/expand-tag.js';
import type { ReadDocument } from '../read-document.js';
import { folderPrefixOf, referenceTo, resolveReference } from '../references.js';
import { markupAt, undeclaredPrefixes } from '../scan.js';
import { declarationOf, namespacesIn, XML_NAMESPACE } from '../tree/namespaces.js';
import { attributeOf, type XmlElement } from '../tree/tree.js';
import { type AttributePair, writeAttributes } from '../tree/write.js';

/** What an element inherits at one point of a document. */
export interface InheritedContext {
  /** Local names from the root down. */
  ancestors: readonly string[];
  namespaces: ReadonlyMap<string, string>;
  /** Undefined for a remote URL. */
  base: string | undefined;
  language: string | undefined;
}

const usedPrefixes = new WeakMap<XmlElement, Set<string>>();

/**
 * The edits to an element's start tag that keep, in a new context, the meaning that it had
 * under `ancestors`; and the context of its start tag after those edits.
 */
export function graft(
  read: ReadDocument,
  element: XmlElement,
  ancestors: readonly XmlElement[],
  into: InheritedContext,
): { edits: Edit[]; around: InheritedContext } {
  const { text } = read.document;
  const used = usedPrefixes.get(element) ?? undeclaredPrefixes(text.slice(element.start, element.end));
  usedPrefixes.set(element, used);
  const inherited = namespacesIn(ancestors);
  const lacking = [...used]
    .map((prefix): AttributePair => [prefix, inherited.get(prefix) ?? ''])
    .filter(([prefix, uri]) => uri !== (into.namespaces.get(prefix) ?? '') && (uri !== '' || prefix === ''));
  const added = lacking.map(([prefix, uri]): AttributePair => [declarationOf(prefix), uri]);

  // A file that names no language is taken to be in that of the file which includes it.
  const language = languageIn(ancestors) ?? into.language;
  if (language !== undefined && language !== into.language && languageIn([element]) === undefined) {
    added.push(['xml:lang', language]);
  }

  const edits: Edit[] = [];
  let { base } = into;
  const home = baseAround(read, element, ancestors);
  const own = resolveReference(attributeOf(element, 'base', XML_NAMESPACE) ?? '', home);
  if (home !== undefined && own !== undefined && base !== undefined && folderPrefixOf(home) !== folderPrefixOf(base)) {
    const written = markupAt(text, element.start)?.attributes.find(({ name }) => name === 'xml:base');
    const reference = referenceTo(own, base);
    if (written) {
      const start = written.valueStart;
      edits.push({ start, end: start + written.value.length, text: reference.replace(/[&']/g, percentEncode) });
    } else {
      added.push(['xml:base', reference]);
    }
    base = home;
  }
  const nameEnd = element.start + 1 + element.name.length;
  edits.unshift({ start: nameEnd, end: nameEnd, text: writeAttributes(added) });
  const namespaces = lacking.length === 0 ? into.namespaces : new Map([...into.namespaces, ...lacking]);
  return { edits, around: { ancestors: into.ancestors, namespaces, base, language } };
}

/** The inherited context inside the last of `elements`, each of which is the parent of the next. */
export function enterElement(around: InheritedContext, elements: readonly XmlElement[]): InheritedContext {
  const declared = namespacesIn(elements);
  return {
    ancestors: [...around.ancestors, ...elements.map(({ local }) => local)],
    namespaces: declared.size === 0 ? around.namespaces : new Map([...around.namespaces, ...declared]),
    base: elements.reduce(applyBase, around.base),
    language: languageIn(elements) ?? around.language,
  };
}

/** The base of references on `element`, where it was written. */
export function baseOf(read: ReadDocument, element: XmlElement, ancestors: readonly XmlElement[]): string | undefined {
  return applyBase(baseAround(read, element, ancestors), element);
}

/** An external entity starts afresh from its own file. */
function baseAround(read: ReadDocument, element: XmlElement, ancestors: readonly XmlElement[]): string | undefined {
  const fileOf = ({ start }: XmlElement): string => read.content.placeAt(start).file;
  const file = fileOf(element);
  const setsBase = (ancestor: XmlElement): boolean =>
    attributeOf(ancestor, 'base', XML_NAMESPACE) !== undefined && fileOf(ancestor) === file;
  return ancestors.filter(setsBase).reduce<string | undefined>(applyBase, file);
}

function applyBase(base: string | undefined, element: XmlElement): string | undefined {
  const reference = attributeOf(element, 'base', XML_NAMESPACE);
  return reference === undefined ? base : resolveReference(reference, base);
}

function languageIn(elements: readonly XmlElement[]): string | undefined {
  return elements.map((element) => attributeOf(element, 'lang', XML_NAMESPACE)).findLast((each) => each !== undefined);
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}

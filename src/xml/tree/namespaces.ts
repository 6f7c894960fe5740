import type { XmlElement, XmlName } from './tree.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XINCLUDE_NAMESPACE = 'http://www.w3.org/2001/XInclude';
/** The namespace of a draft of XInclude, which libxml2 still accepts and old DocBook templates still write. */
const XINCLUDE_DRAFT_NAMESPACE = 'http://www.w3.org/2003/XInclude';

/** Prefixes that publishers' DTDs declare, so that their files often do not. */
export const WELL_KNOWN_PREFIXES: ReadonlyMap<string, string> = new Map([
  ['ali', 'http://www.niso.org/schemas/ali/1.0/'],
  ['dc', 'http://purl.org/dc/elements/1.1/'],
  ['dcterms', 'http://purl.org/dc/terms/'],
  ['ditaarch', 'http://dita.oasis-open.org/architecture/2005/'],
  ['epub', 'http://www.idpf.org/2007/ops'],
  ['m', 'http://www.w3.org/1998/Math/MathML'],
  ['mml', 'http://www.w3.org/1998/Math/MathML'],
  ['oasis', 'http://www.niso.org/standards/z39-96/ns/oasis-exchange/table'],
  ['opf', 'http://www.idpf.org/2007/opf'],
  ['svg', 'http://www.w3.org/2000/svg'],
  ['xi', XINCLUDE_NAMESPACE],
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
]);

/** The declarations in force inside the last of `elements`, by prefix; '' is the default namespace's. */
export function namespacesIn(elements: readonly XmlElement[]): Map<string, string> {
  const namespaces = new Map<string, string>();
  for (const element of elements) {
    for (const { name, local, uri, value } of element.attributes) {
      if (uri === XMLNS_NAMESPACE) namespaces.set(name === 'xmlns' ? '' : local, value);
    }
  }
  return namespaces;
}

export function declarationOf(prefix: string): string {
  return prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(':'), 0));
}

export function localOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isInclude({ local, uri }: XmlName): boolean {
  return local === 'include' && (uri === XINCLUDE_NAMESPACE || uri === XINCLUDE_DRAFT_NAMESPACE);
}

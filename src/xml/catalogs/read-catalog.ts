import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LRUCache } from 'lru-cache';
import { readXml } from '../read-xml.js';
import { XML_NAMESPACE } from '../tree/namespaces.js';
import { attributeOf, elementsOf, type XmlElement } from '../tree/tree.js';

export type IdKind = 'public' | 'system' | 'uri';

export interface CatalogEntry {
  /** Undefined for `nextCatalog`. */
  kind: IdKind | undefined;
  how: 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';
  /** The identifier, or its start or end, normalized. */
  key: string;
  /** An absolute URL. */
  target: string;
  /** The target's path, where it is local. */
  file: string | undefined;
  /** A public entry holds also where there is a system identifier. */
  prefersPublic: boolean;
}

const CATALOG_NS = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

const ELEMENTS = new Map<string, [CatalogEntry['kind'], CatalogEntry['how'], key: string, target: string]>([
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['nextCatalog', [undefined, 'next', '', 'catalog']],
]);

const parsed = new LRUCache<string, { bytes: Uint8Array; entries: CatalogEntry[] }>({ max: 500 });

/** The entries of an OASIS XML catalog, in order. `file` is an absolute path. */
export function readCatalog(bytes: Uint8Array, file: string): CatalogEntry[] {
  const known = parsed.get(file);
  if (known && Buffer.compare(known.bytes, bytes) === 0) return known.entries;
  const entries = entriesIn(readXml(bytes, { file }).root, pathToFileURL(file).href, true);
  parsed.set(file, { bytes, entries });
  return entries;
}

/** As sections 6.2 and 6.3 of the standard have it. */
export function normalizeId(kind: IdKind, id: string): string {
  if (kind === 'public') return id.replace(/[ \t\r\n]+/g, ' ').trim();
  return id.replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
}

/** Undefined for what is no local file: nothing is fetched. */
export function localFileAt(url: string): string | undefined {
  try {
    return url.includes('%00') ? undefined : resolve(fileURLToPath(url));
  } catch {
    return undefined;
  }
}

function entriesIn(element: XmlElement, outerBase: string, outerPrefers: boolean): CatalogEntry[] {
  const base = absolute(attributeOf(element, 'base', XML_NAMESPACE) ?? '', outerBase);
  if (element.uri !== CATALOG_NS || base === undefined) return [];
  const prefer = attributeOf(element, 'prefer');
  const prefersPublic = prefer === undefined ? outerPrefers : prefer === 'public';
  const form = ELEMENTS.get(element.local);
  if (!form) return elementsOf(element).flatMap((child) => entriesIn(child, base, prefersPublic));
  const [kind, how, keyName, targetName] = form;
  const [key, reference] = [kind ? attributeOf(element, keyName) : '', attributeOf(element, targetName)];
  const target = reference === undefined ? undefined : absolute(reference, base);
  if (key === undefined || target === undefined) return [];
  return [{ kind, how, key: kind ? normalizeId(kind, key) : '', target, file: localFileAt(target), prefersPublic }];
}

function absolute(reference: string, base: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

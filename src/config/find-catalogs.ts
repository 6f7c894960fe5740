import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const SYSTEM_CATALOG = '/etc/xml/catalog';

/** The XML catalogs to use, as absolute paths. As with libxml2, an empty XML_CATALOG_FILES means none. */
export function findCatalogs(given: string[], env: NodeJS.ProcessEnv): string[] {
  if (given.length > 0) return given.map(toPath);
  const listed = env.XML_CATALOG_FILES;
  if (listed === undefined) return existsSync(SYSTEM_CATALOG) ? [SYSTEM_CATALOG] : [];
  // libxml2 separates them by spaces, and Java's resolvers by semicolons.
  return (existsSync(listed) ? [listed] : (listed.match(/[^\s;]+/g) ?? [])).map(toPath);
}

/** Why a file is no XML catalog, if it is none. */
export function faultInCatalog(path: string): string | undefined {
  try {
    const isCatalog = readFileSync(path, 'latin1').replaceAll('\0', '').includes('entity:xmlns:xml:catalog');
    return isCatalog ? undefined : `${path} is not in the namespace urn:oasis:names:tc:entity:xmlns:xml:catalog`;
  } catch (error) {
    return `${path} cannot be read (${(error as NodeJS.ErrnoException).code})`;
  }
}

function toPath(name: string): string {
  return /^file:\/(?!\/[^/])/.test(name) ? fileURLToPath(name) : resolve(name);
}

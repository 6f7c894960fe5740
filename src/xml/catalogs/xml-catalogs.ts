import { dirname } from 'node:path';
import { isWithin, leadsOutOf } from '../../base/fs/confine.js';
import type { Resolver } from '../read-options.js';
import { type CatalogEntry, type IdKind, localFileAt, normalizeId, readCatalog } from './read-catalog.js';

/** By absolute path; undefined where the file is missing. */
export type ReadFile = (path: string) => Uint8Array | undefined;

export type Catalogs = Pick<XmlCatalogs, 'resolveEntity' | 'resolveUri' | 'covers' | 'open'>;

interface Query {
  /** `system` and `public` together, or `uri` alone. */
  ids: Partial<Record<IdKind, string>>;
  /** The catalogs that it has been put to, since they may name each other. */
  seen: Set<string>;
}

/** The files that a DTD is made of, which it may read beside itself. */
const DTD_PART = /\.(dtd|mod|ent|decl?)$/i;
/** A delegation that finds nothing ends the search. */
const NOWHERE = '';

/** Resolves identifiers to local files, as OASIS XML Catalogs 1.1 has it. Each catalog is read when it is first needed. */
export class XmlCatalogs implements Resolver {
  readonly #files: readonly string[];
  readonly #read: ReadFile;
  readonly #entries = new Map<string, CatalogEntry[]>();
  #all: CatalogEntry[] | undefined;

  constructor(files: readonly string[] | undefined, read: ReadFile) {
    this.#files = files ?? [];
    this.#read = read;
  }

  /** For a DTD or an entity. As libxml2 does, it tries a system identifier as a URI too. */
  resolveEntity(publicId: string | undefined, systemId: string): string | undefined {
    const wrapped = unwrap(systemId);
    if (wrapped !== undefined) return this.#resolve({ public: publicId ?? wrapped });
    const ids = { system: systemId, public: publicId && (unwrap(publicId) ?? publicId) };
    return this.#resolve(ids) ?? this.#resolve({ uri: systemId });
  }

  /** For a module or a document, and likewise the other way. */
  resolveUri(uri: string): string | undefined {
    const wrapped = unwrap(uri);
    if (wrapped !== undefined) return this.#resolve({ public: wrapped });
    return this.#resolve({ uri }) ?? this.#resolve({ system: uri });
  }

  /** Whether some entry maps to this file, or to a DTD that it lies with. */
  covers(path: string): boolean {
    this.#all ??= this.#entriesFrom(this.#files, new Set());
    return this.#all.some(({ how, file: target }) => {
      if (target === undefined || how === 'delegate' || how === 'next') return false;
      const isPart = DTD_PART.test(path) && DTD_PART.test(target) && isWithin(dirname(target), path);
      if (how !== 'rewrite') return path === target || isPart;
      return isWithin(target, path) && (DTD_PART.test(path) || !leadsOutOf(target, path));
    });
  }

  open(path: string): Uint8Array | undefined {
    return this.covers(path) ? this.#read(path) : undefined;
  }

  #resolve(given: Query['ids']): string | undefined {
    if (this.#files.length === 0) return undefined;
    const known = Object.entries(given).filter(([, id]) => id !== undefined);
    const ids = Object.fromEntries(known.map(([kind, id]) => [kind, normalizeId(kind as IdKind, id)]));
    return this.#search(this.#files, { ids, seen: new Set() }) || undefined;
  }

  #search(files: readonly string[], query: Query): string | undefined {
    for (const file of files) {
      if (query.seen.has(file)) continue;
      query.seen.add(file);
      const entries = this.#entriesOf(file);
      const found =
        this.#match(entries, 'system', query) ??
        this.#match(entries, 'public', query) ??
        this.#match(entries, 'uri', query) ??
        this.#search(pathsOf(entries.filter(({ how }) => how === 'next')), query);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  #match(entries: CatalogEntry[], kind: IdKind, { ids, seen }: Query): string | undefined {
    const id = ids[kind];
    if (id === undefined) return undefined;
    const fits = ({ how, key }: CatalogEntry): boolean =>
      how === 'exact' ? id === key : how === 'suffix' ? id.endsWith(key) : id.startsWith(key);
    const fitting = entries
      .filter((one) => one.kind === kind && fits(one) && (kind !== 'public' || one.prefersPublic || !ids.system))
      .sort((a, b) => b.key.length - a.key.length);
    const those = (how: CatalogEntry['how']): CatalogEntry[] => fitting.filter((entry) => entry.how === how);
    const [best] = [...those('exact'), ...those('rewrite'), ...those('suffix')];
    if (best) return (best.how === 'rewrite' ? rewrite(id, best) : best.file) ?? NOWHERE;
    const delegates = pathsOf(those('delegate'));
    return delegates.length > 0 ? (this.#search(delegates, { ids: { [kind]: id }, seen }) ?? NOWHERE) : undefined;
  }

  #entriesOf(file: string): CatalogEntry[] {
    if (!this.#entries.has(file)) {
      const bytes = this.#read(file);
      this.#entries.set(file, bytes ? readCatalog(bytes, file) : []);
    }
    return this.#entries.get(file) ?? [];
  }

  #entriesFrom(files: readonly string[], seen: Set<string>): CatalogEntry[] {
    return files.flatMap((file) => {
      if (seen.has(file)) return [];
      seen.add(file);
      const entries = this.#entriesOf(file);
      const others = pathsOf(entries.filter(({ how }) => how === 'delegate' || how === 'next'));
      return [...entries, ...this.#entriesFrom(others, seen)];
    });
  }
}

/** What follows the prefix cannot lead out of the target. */
function rewrite(id: string, { key, target, file: folder }: CatalogEntry): string | undefined {
  const path = localFileAt(target + id.slice(key.length));
  return folder !== undefined && path !== undefined && isWithin(folder, path) ? path : undefined;
}

function pathsOf(entries: CatalogEntry[]): string[] {
  return entries.flatMap(({ file }) => file ?? []);
}

/** The public identifier in a `urn:publicid:` name. */
function unwrap(urn: string): string | undefined {
  if (!/^urn:publicid:/i.test(urn)) return undefined;
  const signs: Record<string, string> = { '+': ' ', ':': '//', ';': '::' };
  const rest = urn.slice('urn:publicid:'.length);
  return rest.replace(/[+:;]|%[2-7][\da-f]/gi, (sign) => signs[sign] ?? decodeURIComponent(sign));
}

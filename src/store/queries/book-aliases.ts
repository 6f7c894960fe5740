import type { Catalog } from '../../catalog/catalog.js';
import { findAlias, hasDropsIn, listFormerBooks, successorsOf } from '../../catalog/tables/former-books.js';

/** Finds the books whose URIs an upgrade has changed. */
export class BookAliases {
  readonly #catalog: Catalog;
  /** Only a migration adds to these, so a request for any other book costs no query. */
  #former: { generation: Catalog['generation']; uris: Set<string> } | undefined;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** The book that answers at an old URI, unless drops make a book there. */
  targetOf(uri: string): string | undefined {
    const catalog = this.#catalog;
    const { generation } = catalog;
    if (this.#former?.generation !== generation) this.#former = { generation, uris: new Set(listFormerBooks(catalog)) };
    if (!this.#former.uris.has(uri) || hasDropsIn(catalog, uri)) return undefined;
    const target = findAlias(catalog, uri) ?? successorsOf(catalog, uri)[0];
    return target !== undefined && hasDropsIn(catalog, target) ? target : undefined;
  }
}

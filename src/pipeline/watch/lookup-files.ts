import { hashOfFile } from '../../base/hash.js';
import { stampAt, trustedStampAt } from '../../base/stamp.js';
import type { Catalog } from '../../catalog/catalog.js';
import { lookupFiles, outdatedBy } from '../../catalog/tables/dependencies.js';
import { outdate } from '../../store/commit/store-drops.js';
import type { Committer } from '../commit/committer.js';

/** Keeps an eye on the files beside the stylesheets that runs have read. */
export class LookupFiles {
  readonly #catalog: Catalog;
  readonly #committer: Committer;
  #stamps = new Map<string, string | undefined>();

  constructor(catalog: Catalog, committer: Committer) {
    this.#catalog = catalog;
    this.#committer = committer;
  }

  /** Has the drops run again that read one of them other than it now is. */
  async check(): Promise<void> {
    const stamps = new Map<string, string | undefined>();
    for (const path of lookupFiles(this.#catalog)) {
      stamps.set(path, trustedStampAt(path));
      if (this.#stamps.get(path) === stampAt(path)) continue;
      const hash = tryToHash(path);
      if (outdatedBy(this.#catalog, path, { hash, root: '' }).length === 0) continue;
      await this.#committer.commit((commit) => outdate(commit, path, hash, ''));
    }
    this.#stamps = stamps;
  }
}

/** A file that cannot be read has the signature of one that is missing. */
function tryToHash(path: string): string {
  try {
    return hashOfFile(path);
  } catch {
    return '';
  }
}

import { sep } from 'node:path';
import { stampAt, trustedStampAt } from '../../base/fs/stamp.js';
import { tryToHashFile } from '../../base/hash.js';
import type { Catalog } from '../../catalog/catalog.js';
import { lookupFiles, outdatedBy } from '../../catalog/tables/dependencies.js';
import { outdate } from '../../store/commit/store-drops.js';
import { signatureOfFolder } from '../../transform/listing-signature.js';
import type { WriteStages } from '../commit/make-change.js';
import { makeChange } from '../commit/make-change.js';

/** Watches the files beside the stylesheets that runs have read, and the folders that they have listed. */
export class LookupFiles {
  readonly #catalog: Catalog;
  readonly #stages: WriteStages;
  #stamps = new Map<string, string | undefined>();

  constructor(catalog: Catalog, stages: WriteStages) {
    this.#catalog = catalog;
    this.#stages = stages;
  }

  /** A listed folder has changed since the last check, as when a drop has arrived in it. */
  get isBehind(): boolean {
    return lookupFiles(this.#catalog).some((path) => path.endsWith(sep) && this.#stamps.get(path) !== stampAt(path));
  }

  /** Has the drops run again that read one of them other than it now is. */
  async check(): Promise<void> {
    const stamps = new Map<string, string | undefined>();
    for (const path of lookupFiles(this.#catalog)) {
      stamps.set(path, trustedStampAt(path));
      if (this.#stamps.get(path) === stampAt(path)) continue;
      // A file that cannot be read has the signature of one that is missing.
      const hash = path.endsWith(sep) ? signatureOfFolder(path) : (tryToHashFile(path) ?? '');
      if (outdatedBy(this.#catalog, path, { hash, root: '' }).length === 0) continue;
      await makeChange(this.#stages, (commit) => outdate(commit, path, hash, ''));
    }
    this.#stamps = stamps;
  }
}

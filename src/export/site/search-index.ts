import { join } from 'node:path';
import * as pagefind from 'pagefind';
import { messageOf } from '../../base/errors.js';
import { hashOf } from '../../base/hash.js';
import type { Problem } from '../../base/problem.js';
import type { OutputFolder } from '../output-folder.js';
import { type IndexedPage, type IndexFiles, indexPart } from './index-part.js';
import { type SearchablePage, searchableHtml } from './searchable-html.js';

/** A site with more pages than this has its index in parts. Each part costs a reader a few more requests. */
const MOST_IN_ONE = 200;
const PARTS = 8;

/**
 * The search index. Pagefind can only make a whole one, so that of a large site is several, and a page's name decides
 * which it is in. An edit then costs one part. `static/find-in-files.js` searches them all.
 */
export class SearchIndex {
  /** How many pages Pagefind had to read. */
  indexed = 0;
  readonly #cache: string;
  readonly #pages: IndexedPage[] = [];

  /** `cache` is a folder in which the parts are kept for the next export. */
  constructor(cache: string) {
    this.#cache = cache;
  }

  add(page: SearchablePage): void {
    this.#pages.push({ url: page.file, content: Buffer.from(searchableHtml(page)) });
  }

  /** Should Pagefind fail, the rest of the site is still written. */
  async writeTo(out: OutputFolder): Promise<Problem[]> {
    const folders: string[] = [];
    try {
      for (const [number, pages] of this.#parts().entries()) {
        let files: IndexFiles;
        try {
          const part = await indexPart(pages, join(this.#cache, String(number)));
          if (part.isNew) this.indexed += pages.length;
          files = part.files;
        } catch (error) {
          const message = `the site has no search, since Pagefind failed: ${messageOf(error)}`;
          return [{ file: '/pagefind', severity: 'error', code: 'search-failed', message }];
        }
        const folder = number === 0 ? '' : `part-${number + 1}/`;
        writePart(files, folder, out);
        folders.push(folder);
      }
    } finally {
      await pagefind.close();
    }
    if (folders.length > 0) out.write('pagefind/parts.json', JSON.stringify(folders));
    return [];
  }

  #parts(): IndexedPage[][] {
    const count = this.#pages.length > MOST_IN_ONE ? PARTS : 1;
    const parts = Array.from({ length: count }, (): IndexedPage[] => []);
    for (const page of this.#pages) parts[Buffer.from(hashOf(page.url), 'base64url').readUInt8() % count]?.push(page);
    return parts.filter((pages) => pages.length > 0);
  }
}

/** The first part's scripts serve all. */
function writePart(files: IndexFiles, folder: string, out: OutputFolder): void {
  // The file that names the others comes last, for a site that is read while it is written.
  for (const [path, bytes] of files.toSorted(([a], [b]) => +a.endsWith('.json') - +b.endsWith('.json'))) {
    if (folder === '' || !path.endsWith('.js')) out.write(`pagefind/${folder}${path}`, bytes);
  }
}

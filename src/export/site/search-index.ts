import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, sep } from 'node:path';
import * as pagefind from 'pagefind';
import { messageOf } from '../../base/errors.js';
import type { Problem } from '../../base/problem.js';
import type { OutputFolder } from '../output-folder.js';
import { type SearchablePage, searchableHtml } from './searchable-html.js';

/** Pagefind's own interfaces, which the search page does not use. */
const UNUSED = /^pagefind-([\w-]*ui|highlight)\./;

/** Has Pagefind index the pages, in a process of its own. Should it fail, the rest of the site is still written. */
export class SearchIndex {
  #index: Promise<pagefind.PagefindIndex> | undefined;
  #adding: Promise<void> | undefined;
  #failure: string | undefined;

  /** Resolves once the page before this one is in, so that rendering goes on meanwhile, and the order is fixed. */
  async add(page: SearchablePage): Promise<void> {
    const content = searchableHtml(page);
    await this.#adding;
    if (this.#failure !== undefined) return;
    this.#index ??= createIndex();
    this.#adding = this.#attempt(async (index) => index.addHTMLFile({ url: page.file, content }));
  }

  async writeTo(out: OutputFolder): Promise<Problem[]> {
    await this.#adding;
    const folder = mkdtempSync(join(tmpdir(), 'catchword-search-'));
    try {
      await this.#attempt((index) => index.writeFiles({ outputPath: folder }));
      const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
      // The file that names the others comes last, for a site that is read while it is written.
      for (const { parentPath, name } of files.sort((a, b) => +a.name.endsWith('.json') - +b.name.endsWith('.json'))) {
        const path = relative(folder, join(parentPath, name)).replaceAll(sep, '/');
        if (!UNUSED.test(path)) out.write(`pagefind/${path}`, readFileSync(join(parentPath, name)));
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
    if (this.#failure === undefined) return [];
    const message = `the site has no search, since Pagefind failed: ${this.#failure}`;
    return [{ file: '/pagefind', severity: 'error', code: 'search-failed', message }];
  }

  async close(): Promise<void> {
    await this.#adding;
    await pagefind.close();
  }

  async #attempt(step: (index: pagefind.PagefindIndex) => Promise<{ errors: string[] }>): Promise<void> {
    if (!this.#index || this.#failure !== undefined) return;
    try {
      [this.#failure] = (await step(await this.#index)).errors;
    } catch (error) {
      this.#failure = messageOf(error);
    }
  }
}

/** Pagefind would make an index for each language, and search only that of the search page. */
async function createIndex(): Promise<pagefind.PagefindIndex> {
  const { index, errors } = await pagefind.createIndex({ forceLanguage: 'en' });
  if (!index) throw new Error(errors.join('; '));
  return index;
}

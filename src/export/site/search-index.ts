import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import * as pagefind from 'pagefind';
import { messageOf } from '../../base/errors.js';
import type { Problem } from '../../base/problem.js';
import type { OutputFolder } from '../output-folder.js';
import { type SearchablePage, searchableHtml } from './searchable-html.js';

/** Pagefind's own interfaces, which the search page does not use. */
const UNUSED = /^pagefind-([\w-]*ui|highlight)\./;
const MOST_BEHIND = 32;

/**
 * Has Pagefind index the pages, in a process of its own. Should it fail, the rest of the site is still written.
 * The index is made whole each time. It cannot be kept in parts, since a part that lacks a word answers with the
 * pages that have a shorter one: "an" for "anchor".
 */
export class SearchIndex {
  #index: Promise<pagefind.PagefindIndex> | undefined;
  /** What Pagefind has been asked for and has not been awaited. It takes requests in order. */
  readonly #requests: Promise<void>[] = [];
  #folder: string | undefined;
  #failure: string | undefined;

  /** Resolves while Pagefind is still at it, unless it has fallen far behind. */
  async add(page: SearchablePage): Promise<void> {
    if (this.#failure !== undefined) return;
    const content = searchableHtml(page);
    this.#index ??= createIndex();
    this.#requests.push(this.#attempt(async (index) => index.addHTMLFile({ url: page.file, content })));
    if (this.#requests.length > MOST_BEHIND) await this.#requests.shift();
  }

  /** After the last page. Resolves once Pagefind has begun on its files, so that other work can go on meanwhile. */
  async end(): Promise<void> {
    await Promise.all(this.#requests.splice(0));
    const outputPath = mkdtempSync(join(tmpdir(), 'catchword-search-'));
    this.#folder = outputPath;
    this.#requests.push(this.#attempt((index) => index.writeFiles({ outputPath })));
    await setImmediate();
  }

  async writeTo(out: OutputFolder): Promise<Problem[]> {
    await Promise.all(this.#requests.splice(0));
    if (this.#folder) copyFiles(this.#folder, out);
    if (this.#failure === undefined) return [];
    const message = `the site has no search, since Pagefind failed: ${this.#failure}`;
    return [{ file: '/pagefind', severity: 'error', code: 'search-failed', message }];
  }

  async close(): Promise<void> {
    await Promise.all(this.#requests.splice(0));
    await pagefind.close();
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }

  async #attempt(step: (index: pagefind.PagefindIndex) => Promise<{ errors: string[] }>): Promise<void> {
    if (!this.#index || this.#failure !== undefined) return;
    try {
      const { errors } = await step(await this.#index);
      this.#failure ??= errors[0];
    } catch (error) {
      this.#failure ??= messageOf(error);
    }
  }
}

function copyFiles(folder: string, out: OutputFolder): void {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  // The file that names the others comes last, for a site that is read while it is written.
  for (const { parentPath, name } of files.sort((a, b) => +a.name.endsWith('.json') - +b.name.endsWith('.json'))) {
    const path = relative(folder, join(parentPath, name)).replaceAll(sep, '/');
    if (!UNUSED.test(path)) out.write(`pagefind/${path}`, readFileSync(join(parentPath, name)));
  }
}

/** Pagefind would make an index for each language, and search only that of the search page. */
async function createIndex(): Promise<pagefind.PagefindIndex> {
  const { index, errors } = await pagefind.createIndex({ forceLanguage: 'en' });
  if (!index) throw new Error(errors.join('; '));
  return index;
}

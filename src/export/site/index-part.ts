import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import * as pagefind from 'pagefind';
import { hashOf } from '../../base/hash.js';

export interface IndexedPage {
  url: string;
  /** HTML, in UTF-8. */
  content: Buffer;
}

export type IndexFiles = [path: string, bytes: Uint8Array][];

/** Pagefind's own interfaces, which the search page does not use. */
const UNUSED = /^pagefind-([\w-]*ui|highlight)\./;
/** Pagefind would make an index for each language, and search only that of the search page. */
const OPTIONS = { forceLanguage: 'en' };
const PAGES_AT_ONCE = 32;
const HASH_LENGTH = hashOf('').length;

/** The files of Pagefind's index of these pages. They are kept in the file `cache`, and made only if it has others. */
export async function indexPart(pages: IndexedPage[], cache: string): Promise<{ files: IndexFiles; isNew: boolean }> {
  const release = readFileSync(new URL('../package.json', import.meta.resolve('pagefind')), 'utf8');
  const key = hashOf(JSON.stringify([release, OPTIONS, pages.map(({ url, content }) => [url, hashOf(content)])]));
  const kept = readKept(cache, key);
  if (kept) return { files: kept, isNew: false };
  const files = await runPagefind(pages);
  const bytes = serialize(files);
  const temp = `${cache}.${process.pid}`;
  mkdirSync(dirname(cache), { recursive: true });
  writeFileSync(temp, Buffer.concat([Buffer.from(key + hashOf(bytes)), bytes]));
  renameSync(temp, cache);
  return { files, isNew: true };
}

/** A file that is missing or damaged only costs an indexing. */
function readKept(cache: string, key: string): IndexFiles | undefined {
  try {
    const kept = readFileSync(cache);
    const bytes = kept.subarray(2 * HASH_LENGTH);
    return kept.toString('latin1', 0, 2 * HASH_LENGTH) === key + hashOf(bytes) ? deserialize(bytes) : undefined;
  } catch {
    return undefined;
  }
}

async function runPagefind(pages: IndexedPage[]): Promise<IndexFiles> {
  const { index, errors } = await pagefind.createIndex(OPTIONS);
  if (!index) throw new Error(errors.join('; '));
  const check = ({ errors: [error] }: { errors: string[] }): void => {
    if (error !== undefined) throw new Error(error);
  };
  const folder = mkdtempSync(join(tmpdir(), 'catchword-search-'));
  try {
    // It takes requests in order, so the files are always the same.
    for (let from = 0; from < pages.length; from += PAGES_AT_ONCE) {
      const some = pages.slice(from, from + PAGES_AT_ONCE);
      const added = some.map(({ url, content }) => index.addHTMLFile({ url, content: content.toString() }));
      (await Promise.all(added)).forEach(check);
    }
    check(await index.writeFiles({ outputPath: folder }));
    await index.deleteIndex();
    return readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry): IndexFiles => {
      const file = join(entry.parentPath, entry.name);
      const path = relative(folder, file).replaceAll(sep, '/');
      return entry.isFile() && !UNUSED.test(path) ? [[path, readFileSync(file)]] : [];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

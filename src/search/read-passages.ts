import { join } from 'node:path';
import { isSystemError } from '../base/errors.js';
import { faultInPath, leadsOutOf } from '../base/fs/confine.js';
import { hashOf } from '../base/hash.js';
import { ProblemError } from '../base/problem.js';
import type { ListedDocument, ReadOnlyCatalog } from '../catalog/read-only-catalog.js';
import { filterDocument } from '../formats/omit.js';
import { asXml } from '../formats/prose/as-xml.js';
import { readLocated } from '../library/read-located.js';
import { bareText } from '../site/render/bare-text.js';
import { addressOf } from '../toc/address.js';
import { collapseSpace } from '../toc/entry.js';
import type { TocEntry } from '../toc/write-entry.js';
import { readXml } from '../xml/read-xml.js';
import type { SearchSetup } from './search-task.js';
import { type Passage, splitPassages } from './split-passages.js';

/** Titles by path, and then by fragment. */
type Titles = Map<string, Map<string, string>>;

type ReadPassages = (book: string, document: ListedDocument) => { hash: string; passages: Passage[] };

/** Reads documents for the index, with the hash of what was really read. One that cannot be read has just its title. */
export function passageReader(catalog: ReadOnlyCatalog, { data, library, limits }: SearchSetup): ReadPassages {
  // One row may hold thousands of documents.
  const rows = new Map<number, Titles>();

  const sectionsOf = (book: string, path: string): [string, string][] =>
    catalog.rowsHolding(book, path).flatMap((id) => {
      const titles = rows.get(id) ?? titlesIn(catalog.rowJson(id));
      rows.set(id, titles);
      return [...(titles.get(path) ?? [])];
    });

  const read = (path: string): Buffer | undefined => {
    const staged = catalog.stagedAs(path);
    try {
      if (faultInPath(path) || leadsOutOf(library, join(library, path))) return undefined;
      return readLocated([...(staged ? [join(data, staged)] : []), join(library, path)], limits.bytes);
    } catch (error) {
      if (isSystemError(error)) return undefined;
      throw error;
    }
  };

  return (book, { path, title, file, filters }) => {
    const bytes = read(path) ?? Buffer.alloc(0);
    const hash = hashOf(bytes);
    try {
      const document = readXml(asXml({ path, file }, bytes), { file: path, limits, tolerateUnknownEntities: true });
      const { root } = filterDocument(document, filters ? catalog.filters(filters) : []);
      return { hash, passages: splitPassages(root, new Map([...sectionsOf(book, path), ['', title]])) };
    } catch (error) {
      if (!(error instanceof ProblemError || error instanceof RangeError)) throw error;
      return { hash, passages: [{ fragment: '', title, text: collapseSpace(bareText(bytes).join(' ')) }] };
    }
  };
}

function titlesIn(json: string | undefined): Titles {
  const titles: Titles = new Map();
  const visit = (entry: TocEntry): void => {
    const { path, fragment } = addressOf(entry) ?? {};
    if (path && fragment) titles.set(path, (titles.get(path) ?? new Map()).set(fragment, entry.title));
    entry.children.forEach(visit);
  };
  if (json) visit(JSON.parse(json));
  return titles;
}

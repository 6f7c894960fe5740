import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../base/hash.js';
import { pacer } from '../../base/pace.js';
import { PACKAGE_ROOT } from '../../base/package-root.js';
import type { Book } from '../../catalog/tables/books.js';
import type { ChapterRenderer, UrlResolver } from '../../site/chapter-renderer.js';
import { languageOf } from '../../site/language.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { type Address, hashFor } from '../../toc/address.js';
import { Archive } from './archive.js';
import { contentDocument } from './content-document.js';
import { navigationDocument } from './navigation-document.js';
import { CONTAINER, type Item, packageDocument } from './package-document.js';
import { readImage } from './read-image.js';

const STYLE = readFileSync(join(PACKAGE_ROOT, 'src/site/static/text.css'));
const XHTML = 'application/xhtml+xml';
/** How many chapters are rendered ahead of the one being written. */
const AHEAD = 2;

/** A snapshot of a book, except for its documents, which are read when they are written out. */
interface Contents {
  book: Book;
  head: string;
  entries: string[];
  /** By path, in reading order. */
  chapters: Map<string, { name: string; title: string }>;
}

export interface Epub {
  title: string;
  /** Changes whenever the bytes may. */
  hash: string;
  /** No work is done until they are read. */
  pieces: AsyncIterable<Buffer>;
}

/** An EPUB 3 whose bytes follow from the book's content alone. Undefined where there is no such book. */
export async function writeEpub(
  library: LibraryQueries,
  renderer: ChapterRenderer,
  uri: string,
): Promise<Epub | undefined> {
  const edition = await renderer.edition();
  const [toc, head] = [library.toc(uri, { offset: 0, limit: -1 }), library.metadata(uri)];
  if (!toc || !head) return undefined;
  const chapters: Contents['chapters'] = new Map();
  const pages = library.pages(uri);
  for (const { path, title } of pages) {
    if (!chapters.has(path)) chapters.set(path, { name: `chapter-${chapters.size + 1}.xhtml`, title });
  }
  const hash = hashOf([edition, library.fingerprint(), head, JSON.stringify(pages), ...toc.entries].join());
  const pieces = Archive.stream((archive) => fill(archive, { ...toc, head, chapters }, library, renderer));
  return { title: toc.book.title, hash, pieces };
}

/** The package comes last, since only the chapters tell which images there are. */
async function fill(
  archive: Archive,
  contents: Contents,
  library: LibraryQueries,
  renderer: ChapterRenderer,
): Promise<void> {
  const { book, head, entries, chapters } = contents;
  const items: Item[] = [];
  const add = (item: Item, content: string | Buffer): Promise<void> => {
    items.push(item);
    return archive.add(`EPUB/${item.name}`, content, !/^image\/(?!svg)/.test(item.type));
  };
  const ids = new Map<string, ReadonlySet<string>>();
  const images = new Map<string, string | undefined>();

  const link = async ({ path, fragment }: Address): Promise<string | undefined> => {
    const name = chapters.get(path)?.name;
    if (!name || !fragment) return name;
    if (!ids.has(path)) ids.set(path, await renderer.idsOf(book.uri, path));
    return ids.get(path)?.has(fragment) ? name + hashFor(fragment) : name;
  };
  const image = async (path: string): Promise<string | undefined> => {
    if (images.has(path)) return images.get(path);
    const found = await readImage(library, path);
    const name = found && `image-${images.size + 1}.${found.extension}`;
    images.set(path, name);
    if (found && name) await add({ name, type: found.type }, found.bytes);
    return name;
  };
  const urlResolver: UrlResolver = { urgent: false, link, image };

  await archive.add('mimetype', 'application/epub+zip', false);
  await archive.add('META-INF/container.xml', CONTAINER);
  await add({ name: 'text.css', type: 'text/css' }, STYLE);

  let language = languageOf(book.language);
  const paths = [...chapters.keys()];
  const pace = pacer();
  for (const [index, [path, { name, title }]] of [...chapters].entries()) {
    // A failure here is raised again when that chapter is written.
    for (const later of paths.slice(index + 1, index + 1 + AHEAD)) renderer.idsOf(book.uri, later).catch(() => {});
    const chapter = await renderer.renderHtml(book.uri, path, urlResolver);
    if (!ids.has(path)) ids.set(path, await renderer.idsOf(book.uri, path));
    if (!language.lang) language = languageOf(chapter.lang);
    const text = contentDocument(title || book.title, chapter.lang ? chapter : language, chapter.body);
    await add({ name, type: XHTML, properties: chapter.hasMath && 'mathml', isChapter: true }, text);
    await pace();
  }
  const navigation = await navigationDocument(book.title, language, entries, link);
  await add({ name: 'nav.xhtml', type: XHTML, properties: 'nav', isChapter: chapters.size === 0 }, navigation);
  await archive.add('EPUB/package.opf', packageDocument(book, head, language, items));
}

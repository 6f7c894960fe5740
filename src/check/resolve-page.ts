import { pacer } from '../base/pace.js';
import type { CheckedPage } from '../catalog/tables/check-queue.js';
import type { Finding } from '../catalog/tables/check-results.js';
import { followLink, type LinkContext } from '../site/links/follow-link.js';
import { beside, locateImage, parseReference } from '../site/links/locate-reference.js';
import { isRelative } from '../site/render/outside-url.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import { CAUSES, type Cause } from './causes.js';
import type { ChapterReading, PlacedReference } from './check-task.js';
import type { Lookups } from './lookups.js';
import type { ResolvedPage } from './save-results.js';

const NO_IDS: ReadonlySet<string> = new Set();
/** Fragments that need no id: the top of a page, a text fragment, and a pointer such as `xpath(…)` or `epubcfi(…)`. */
const NOT_AN_ID = /^top$|^:~:|^[\w-]+\(.*\)$/s;

/** Looks up each reference of a page in the library as it is now, and finds the dead ones. */
export async function resolvePage(
  page: CheckedPage,
  reading: ChapterReading | undefined,
  queries: LibraryQueries,
  lookups: Lookups,
): Promise<ResolvedPage> {
  const { book } = page;
  const needs = new Set<string>();
  const findings: Finding[] = [];
  const document = reading && (reading.references.length > 0 || reading.failure) && queries.locate(page.path);
  if (!reading || !document) return { page, findings, needs };
  const place = queries.readingInBook(book, page.path);
  const library = lookups.files(needs, place?.master !== undefined);
  const context: LinkContext = { library, targets: lookups.ids(needs), book, document, place };
  const inInbox = (name: string): string => beside(document.file, name);

  const linkCause = async (href: string): Promise<Cause | undefined> => {
    const { name, fragment } = parseReference(href);
    const isId = fragment !== '' && !NOT_AN_ID.test(fragment);
    if (!name && !isId) return undefined;
    const end = await followLink(href, NO_IDS, context);
    if ('path' in end) {
      const isDead = name && isId && lookups.lacksFragment(book, end.path, fragment, needs);
      return isDead ? CAUSES.noFragment(inInbox(name), fragment) : undefined;
    }
    if (end.reason === 'unshown') return undefined;
    if (!name) return CAUSES.noId(fragment);
    if (end.reason === 'left-out') return CAUSES.leftOut(inInbox(name));
    if (lookups.isInInbox(inInbox(name), needs)) return CAUSES.unpublished(inInbox(name));
    return name.startsWith('/') ? CAUSES.noRootPath(name) : CAUSES.noFile(inInbox(name));
  };

  const imageCause = (src: string, base = ''): Cause | undefined => {
    if (!isRelative(src)) return CAUSES.imageAddress(src);
    const { name } = parseReference(src);
    const options = { base: parseReference(base).name, folders: reading.imageFolders };
    if (locateImage(library, document, name, options)) return undefined;
    return (lookups.isInInbox(inInbox(name), needs) ? CAUSES.unshownImage : CAUSES.noImage)(inInbox(name));
  };

  const causeOf = async (reference: PlacedReference): Promise<Cause | undefined> => {
    if (reference.kind === 'link') return linkCause(reference.href);
    if (reference.kind === 'image') return imageCause(reference.src, reference.base);
    const { missing, target } = reference;
    if (missing === 'key') return CAUSES.noKey(target);
    if (missing === 'element') return CAUSES.noConrefElement(target);
    return (lookups.isInInbox(target, needs) ? CAUSES.unreadableConref : CAUSES.noConrefFile)(target);
  };

  const pace = pacer();
  for (const reference of reading.references) {
    const cause = await causeOf(reference);
    if (cause)
      findings.push({ ...reference.place, code: cause.code, message: cause.message, book: cause.inBook && book });
    await pace();
  }
  if (reading.failure) findings.push({ file: document.file, ...CAUSES.unread(reading.failure) });
  return { page, findings, needs };
}

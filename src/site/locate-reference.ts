import { posix } from 'node:path';
import { unescape as decode } from 'node:querystring';
import { folderOf } from '../base/names.js';
import type { LibraryQueries, LocatedDocument } from '../store/queries/library-queries.js';

export interface Reference {
  /** '' for the document that contains the reference. */
  name: string;
  fragment: string;
}

const SHOWN_IMAGE = /\.(png|jpe?g|gif|svg|webp|avif)$/i;
const PRINT_IMAGE = /\.(tiff?|eps|pdf)$/i;
const WEB_FORMS = ['.png', '.jpg', '.jpeg', '.gif', '.svg'];

export function parseReference(href: string): Reference {
  const [, name = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(href) ?? [];
  return { name: decode(name).replaceAll('\\', '/').normalize('NFC'), fragment: decode(fragment) };
}

/**
 * The path of the document that a name in `from` means. It is looked for beside `from` in the library, and then beside
 * its drop in the inbox, since a stylesheet may have published either of the two somewhere else.
 */
export function locateReference(library: LibraryQueries, from: LocatedDocument, name: string): string | undefined {
  const beside = (path: string): string => posix.join(name.startsWith('/') ? '.' : folderOf(path), name);
  const [inLibrary, inInbox] = [beside(from.path), beside(from.file)];
  if (library.locate(inLibrary)) return inLibrary;
  const published = library.publishedBy(inInbox);
  return published.find((path) => library.listings(path).length > 0) ?? published[0];
}

/** Journals often name an image without its extension, or by that of the file for print. */
export function locateImage(library: LibraryQueries, from: LocatedDocument, name: string): string | undefined {
  const names = SHOWN_IMAGE.test(name) ? [name] : WEB_FORMS.map((form) => name.replace(PRINT_IMAGE, '') + form);
  for (const candidate of names) {
    const path = locateReference(library, from, candidate);
    if (path) return path;
  }
  return undefined;
}

import { posix } from 'node:path';
import { unescape as decode } from 'node:querystring';
import { folderOf, nameOf } from '../../base/names.js';
import { containerRootOf } from '../../formats/epub-container.js';
import type { LibraryQueries, LocatedDocument } from '../../store/queries/library-queries.js';
import { nearestImage } from './nearest-image.js';

export interface Reference {
  /** '' for the document that contains the reference. */
  name: string;
  fragment: string;
}

/** All that is asked of the library to find a file. */
export type FileFinder = Pick<LibraryQueries, 'locate' | 'publishedBy' | 'listings' | 'pathsNamed'>;

/** The document that holds a reference. */
export type Referrer = Pick<LocatedDocument, 'path' | 'file'>;

const SHOWN_IMAGE = /\.(png|jpe?g|gif|svg|webp|avif)$/i;
const ANY_IMAGE = /\.(png|jpe?g|gif|svg|webp|avif|tiff?|eps|pdf)$/i;
const WEB_FORMS = ['.png', '.jpg', '.jpeg', '.gif', '.svg'];

export function parseReference(href: string): Reference {
  const [, name = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(href) ?? [];
  return { name: decode(name).replaceAll('\\', '/').normalize('NFC'), fragment: decode(fragment) };
}

/**
 * The path of the document that a name in `from` means. It is looked for beside `from` in the library, and then beside
 * its drop in the inbox, since a stylesheet may have published either of the two somewhere else.
 */
export function locateReference(library: FileFinder, from: Referrer, name: string): string | undefined {
  return (
    locateExactly(library, from, name) ??
    locateInOtherCase(library, from, name) ??
    locateInEpub(library, from, name) ??
    locateByStem(library, from, name)
  );
}

/**
 * Journals often name an image without its extension, or by that of the file for print. A format's toolchains may also
 * keep images in `folders` of their own, and a piece from another folder has a `base`.
 */
export function locateImage(
  library: FileFinder,
  from: Referrer,
  name: string,
  { base = '', folders }: { base?: string; folders?: readonly string[] } = {},
): string | undefined {
  const forms = WEB_FORMS.map((form) => name.replace(ANY_IMAGE, '') + form);
  const names = SHOWN_IMAGE.test(name) ? [name] : forms;
  const rebased = base && !name.startsWith('/') ? names.map((one) => posix.join(base, one)) : [];
  for (const locate of [locateExactly, locateInOtherCase, locateInEpub]) {
    for (const candidate of [...rebased, ...names]) {
      const path = locate(library, from, candidate);
      if (path) return path;
    }
  }
  if (!folders) return undefined;
  // A toolchain makes the PNG that a chapter names from a drawing, so the drawing will do.
  const paths = library.pathsNamed(`${nameOf(name).replace(ANY_IMAGE, '')}.`);
  return nearestImage(paths, [...names, ...forms], posix.join(folderOf(from.file), base), folders);
}

function locateExactly(library: FileFinder, from: Referrer, name: string): string | undefined {
  const inLibrary = beside(from.path, name);
  if (library.locate(inLibrary)) return inLibrary;
  const published = library.publishedBy(beside(from.file, name));
  return published.find((path) => library.listings(path).length > 0) ?? published[0];
}

/** It worked on the file system where it was written, provided that only one file fits. */
function locateInOtherCase(library: FileFinder, from: Referrer, name: string): string | undefined {
  if (!nameOf(name)) return undefined;
  const wanted = [from.path, from.file].map((path) => beside(path, name).toLowerCase());
  const fitting = library.pathsNamed(nameOf(name)).filter((path) => wanted.includes(path.toLowerCase()));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** In an EPUB, a slash at the start means its root, and `..` leads no higher than that. */
function locateInEpub(library: FileFinder, from: Referrer, name: string): string | undefined {
  if (!/^(\.\.)?\//.test(name)) return undefined;
  const root = containerRootOf(from.path, (path) => library.locate(path) !== undefined);
  if (root === undefined) return undefined;
  return locateExactly(
    library,
    from,
    posix.join('/', root, posix.resolve('/', folderOf(from.path).slice(root.length), name)),
  );
}

/** A link that was written for a web site names a chapter without its extension. Only one chapter may fit. */
function locateByStem(library: FileFinder, from: Referrer, name: string): string | undefined {
  if (!nameOf(name) || nameOf(name).includes('.')) return undefined;
  const wanted = [from.path, from.file].map((path) => beside(path, name));
  const fitting = library
    .pathsNamed(`${nameOf(name)}.`)
    .filter((path) => wanted.includes(path.slice(0, path.lastIndexOf('.'))) && library.listings(path).length > 0);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The path that a name has, as seen from the file at `path`. */
export function beside(path: string, name: string): string {
  return posix.join(name.startsWith('/') ? '.' : folderOf(path), name);
}

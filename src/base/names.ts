/** The namespace of the elements and attributes by which a stylesheet instructs Catchword. */
export const CATCHWORD_NS = 'urn:catchword';

export const PARENT_NAME = 'source.xml';

/** The library path of a book's parent document. */
export function parentPath(book: string): string {
  return `${book}/${PARENT_NAME}`;
}

/** The book whose parent document has this library path, if it is one. */
export function bookOfParent(path: string): string | undefined {
  return path.endsWith(`/${PARENT_NAME}`) ? path.slice(0, -PARENT_NAME.length - 1) : undefined;
}

/** The book that a user names, by its own URI or by that of its parent document. */
export function bookIn(uri: string): string {
  const path = uri.normalize('NFC').replace(/^\/+|\/$/g, '');
  return bookOfParent(path) ?? path;
}

/** The folder part of an inbox or library path; '' at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** Whether an inbox or library path is a folder or lies in it. Every path lies in ''. */
export function isInFolder(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** Two paths are one where letter case does not matter, when this makes them equal. */
export function foldCase(path: string): string {
  return path.toLowerCase();
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A path as it stands in a URL. */
export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

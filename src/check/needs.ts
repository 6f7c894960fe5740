import { foldCase, nameOf } from '../base/names.js';

// A need names something that a page's result depends on. When that changes, the page is checked again, and no other.

/** Whatever is at an inbox or library path, in any letter case. */
export function pathNeed(path: string): string {
  return `/${foldCase(path)}`;
}

/** Any file, in any folder, whose name is this stem and an extension. */
export function stemNeed(stem: string): string {
  return `*${foldCase(stem)}`;
}

/** Which chapters of a book have an id. */
export function idNeed(book: string, id: string): string {
  return `#${id} ${book}`;
}

/** Which documents a book has. */
export function bookNeed(book: string): string {
  return `@${book}`;
}

/** The needs that a change at a path touches. */
export function needsTouchedAt(path: string): string[] {
  const name = nameOf(path);
  return [pathNeed(path), ...[...name.matchAll(/\./g)].map(({ index }) => stemNeed(name.slice(0, index)))];
}

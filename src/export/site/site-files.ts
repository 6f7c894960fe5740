import type { BookView, ShelfView } from '../../site/site.js';
import { exportedPath, shortHash } from '../file-name.js';

// Where each page and file of an exported site is. Other sites link to these, so they do not change.

export const FIND_FILE = 'find.html';
export const CSS_FILE = 'site.css';

export function shelfFile({ journal, page = 1 }: ShelfView): string {
  if (journal) return `journals/${exportedPath(journal.replaceAll('/', '%2F'))}${pageMark(page)}.html`;
  return `index${pageMark(page)}.html`;
}

export function bookFile(uri: string, { part, page = 1 }: BookView = {}): string {
  return `read/${exportedPath(uri)}${part ? `~part-${part}` : ''}${pageMark(page)}.html`;
}

/** `book` is given for each book that shares the chapter, but the first. */
export function chapterFile(path: string, book?: string): string {
  return `read/${exportedPath(path)}${book === undefined ? '' : `~in-${shortHash(book)}`}.html`;
}

export function tocFile(uri: string): string {
  return `books/${exportedPath(`${uri}/toc`)}.json`;
}

export function feedFile(book?: string): string {
  return book === undefined ? 'feed.xml' : `books/${exportedPath(`${book}/feed`)}.xml`;
}

/** The way from a file's folder up to the top of the site. */
export function rootFrom(file: string): string {
  return '../'.repeat(file.split('/').length - 1);
}

function pageMark(page: number): string {
  return page > 1 ? `~page-${page}` : '';
}

import { bookOfParent } from '../base/names.js';
import { HttpError } from './errors.js';

/** The book that a request names, by its own URI or by that of its parent document. */
export function bookIn(uri: string): string {
  const path = uri.normalize('NFC').replace(/^\/+|\/$/g, '');
  return bookOfParent(path) ?? path;
}

export function noSuchBook(book: string): HttpError {
  return new HttpError(404, `there is no book ${book}`);
}

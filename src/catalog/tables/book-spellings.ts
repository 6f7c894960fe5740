import { spellingKey } from '../../base/text/spelling.js';
import type { Catalog } from '../catalog.js';
import type { Book } from './books.js';

export type Spelling = Pick<Book, 'uri' | 'chapters'>;

/** The books whose URIs look like this one, itself among them where it is present. */
export function spellingsOf(catalog: Catalog, uri: string): Spelling[] {
  return catalog.all('SELECT uri, chapters FROM books WHERE spelling_key = ? AND present', spellingKey(uri));
}

import { markup } from '../markup.js';
import { emptyNote, layout } from './layout.js';

/** Its script loads the real page, should the book or chapter arrive. */
export function missingPage(path: string): string {
  const note = markup`No book or chapter is at <code>/${path}</code>. It may have been moved or withdrawn; <a href="/">the shelf</a> has all that there is.`;
  return layout({
    kind: 'missing',
    title: 'Not found · Catchword',
    main: markup`<h1>Not found</h1>${emptyNote(note)}`,
  });
}

import { markup } from '../markup.js';
import type { Site } from '../site.js';
import { emptyNote, layout } from './layout.js';

/** Its script loads the real page, should the book or chapter arrive. */
export function missingPage(site: Site, path: string): string {
  const note = markup`No book or chapter is at <code>/${path}</code>. It may have been moved or withdrawn; <a href="${site.urls.shelf()}">the shelf</a> has all that there is.`;
  return layout(site, {
    kind: 'missing',
    title: `Not found · ${site.title}`,
    main: markup`<h1>Not found</h1>${emptyNote(note)}`,
  });
}

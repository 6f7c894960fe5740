import { markup } from '../markup.js';
import type { Site, SiteUrls } from '../site.js';
import { emptyNote, layout } from './layout.js';

/** Stands in for a redirect where no service can send one. Its script goes on at once, with the fragment. */
export function movedPage(site: Site, address: (urls: SiteUrls) => string | undefined): string {
  const url = address(site.urls);
  return layout(site, {
    kind: 'missing',
    title: `Moved · ${site.title}`,
    address,
    meta: markup`<meta http-equiv="refresh" content="0; url=${url}">\n`,
    main: markup`<h1>Moved</h1>${emptyNote(markup`This page has <a href="${url}" data-moved>a new address</a>.`)}`,
  });
}

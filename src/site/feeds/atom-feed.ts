import { hashOf } from '../../base/hash.js';
import type { Book } from '../../catalog/tables/books.js';
import type { Change, ChangeQueries } from '../../store/queries/change-queries.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { type Markup, markup } from '../markup.js';
import type { SiteUrls } from '../site.js';

export const FEED_LENGTH = 50;

interface FeedSource {
  library: LibraryQueries;
  changes: ChangeQueries;
  /** Absolute. */
  urls: SiteUrls;
  siteTitle: string;
}

const SENTENCES: Record<Change['type'], string> = {
  added: 'Added to',
  updated: 'Updated in',
  moved: 'Moved to a new address in',
  removed: 'Removed from',
};

/** An entry for each change, newest first, as RFC 4287 has it. Without `book`, they are of all books. */
export function atomFeed(source: FeedSource, latest: Change[], book?: Book): string {
  const { urls, siteTitle } = source;
  const self = urls.feed(book?.uri);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>${self}</id>
<title>${book?.title ?? siteTitle}</title>
<updated>${latest[0]?.time ?? new Date(book?.changedAt ?? 0).toISOString()}</updated>
<author><name>${siteTitle}</name></author>
<link rel="self" type="application/atom+xml" href="${self}"/>
<link rel="alternate" type="text/html" href="${book ? urls.book(book.uri) : urls.shelf()}"/>
${latest.map((change) => entry(source, change))}</feed>
`.text;
}

/** It links to where the chapter is now. One that is gone has no link, which Atom allows for an entry with content. */
function entry({ library, changes, urls }: FeedSource, change: Change): Markup {
  const { time, type, book, uri, title } = change;
  const given = uri.replace(/^\//, '');
  const path = library.listings(given).length > 0 ? given : changes.movedTo(given);
  const url = type !== 'removed' && path && library.listings(path).length > 0 && urls.linker(book)({ path });
  return markup`<entry>
<id>${urnOf(change)}</id>
<title>${title}</title>
<updated>${time}</updated>
<category term="${type}"/>
${url && markup`<link rel="alternate" type="text/html" href="${url}"/>\n`}<content>${SENTENCES[type]} ${library.book(book)?.title ?? book}.</content>
</entry>
`;
}

/** A UUID of version 8, which is the same in every feed and at every address of the site. */
function urnOf({ id, time, book, uri }: Change): string {
  const hex = Buffer.from(hashOf(JSON.stringify([id, time, book, uri])), 'base64url').toString('hex');
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')}`;
}

import type { Catalog } from '../../catalog/catalog.js';
import { countRowsBefore, type PlacedPage, pageBeside, placesOf } from '../../catalog/tables/toc-rows.js';
import type { Page } from '../../toc/entry-rows.js';

/** Where a reader is. */
export interface ReadingPlace extends Page {
  book: string;
  /** Which of the book's top-level entries holds the document, from 0. */
  row: number;
  previous?: Page;
  next?: Page;
}

/** A document's first place in `book`, or else in any. */
export function findPlace(catalog: Catalog, path: string, book?: string): ReadingPlace | undefined {
  const places = placesOf(catalog, path);
  const place = places.find((one) => one.book === book) ?? places[0];
  if (!place) return undefined;
  const [previous, next] = [neighbour(catalog, place, 'previous'), neighbour(catalog, place, 'next')];
  return { ...place, row: countRowsBefore(catalog, place), previous, next };
}

/** Later listings of a document are passed over, or reading on from one would lead round in a circle. */
function neighbour(catalog: Catalog, from: PlacedPage, side: 'previous' | 'next'): Page | undefined {
  for (let page = pageBeside(catalog, from, side); page; page = pageBeside(catalog, page, side)) {
    const first = placesOf(catalog, page.path).find(({ book }) => book === from.book);
    if (first?.rank === page.rank && first.number === page.number) return page;
  }
  return undefined;
}

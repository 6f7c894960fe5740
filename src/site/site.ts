import type { Address } from '../toc/address.js';

/** Pages count from 1. */
export interface ShelfView {
  /** The id of the one journal to show. */
  journal?: string;
  q?: string;
  page?: number;
}

export interface BookView {
  /** Picks an entry by its number at each level, as in `3.2`, to list what it holds and nothing else. */
  part?: string;
  /** Lists the entries whose titles start so instead. */
  q?: string;
  page?: number;
}

/** Undefined for what the site does not have. */
export type Linker = (target: Address) => string | undefined;

/** Where the pages and files of a site are. */
export interface SiteUrls {
  /** The start of every other URL. It ends in a slash, unless it is empty. */
  root: string;
  shelf(view?: ShelfView): string;
  book(uri: string, view?: BookView): string;
  /** For a reader who is in `book`, and stays in it: a document has an address for each of its books. */
  linker(book: string): Linker;
  image(path: string): string | undefined;
  find(): string;
  feed(book?: string): string;
  /** One of the reader's styles, scripts or icons. */
  staticFile(name: string): string;
  /** The publisher's own. */
  css(): string;
}

/** All that differs between the pages that `serve` answers with and those that `export` writes. */
export interface Site {
  title: string;
  hasCss: boolean;
  /** As a page writes them. */
  urls: SiteUrls;
  /** Absolute ones, where the public address is known. */
  publicUrls?: SiteUrls;
  /** A service is behind the pages, so they can ask it things and follow its events. */
  isLive: boolean;
  /** Whoever asked for the page may write. */
  showsDesk: boolean;
}

export interface SiteSettings {
  /** It ends in a slash. */
  baseUrl?: string;
  siteTitle?: string;
  siteCss?: string;
}

export function brandingOf({ siteTitle = 'Catchword', siteCss }: SiteSettings): Pick<Site, 'title' | 'hasCss'> {
  return { title: siteTitle, hasCss: siteCss !== undefined };
}

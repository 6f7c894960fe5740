import type { Address } from '../toc/address.js';
import type { Language } from './language.js';
import type { Markup } from './markup.js';

type Found = string | undefined | Promise<string | undefined>;

/**
 * Gives the URLs of library files in one output, such as the reader or an EPUB. A link or image with none becomes text.
 */
export interface UrlResolver {
  /** A request is waiting for this chapter, so it goes ahead of queued work. */
  urgent: boolean;
  link(target: Address): Found;
  image(path: string): Found;
}

export interface Chapter extends Language {
  /** Sanitized. It reads the same as HTML and as XHTML. */
  body: Markup;
  hasMath: boolean;
  /** An article's own date, as in `1987-03-21`. */
  published?: string;
  /** Why the body is no more than its bare text, if it is. */
  failure?: string;
}

/** Gives the reader and the EPUB the same HTML. */
export interface ChapterRenderer {
  /** Changes with the release and with the stylesheets. */
  edition(): Promise<string>;
  renderHtml(book: string, path: string, urlResolver: UrlResolver): Promise<Chapter>;
  /** Of the elements in a chapter's body. */
  idsOf(book: string, path: string): Promise<ReadonlySet<string>>;
}

import type { Address } from '../toc/address.js';
import type { Language } from './language.js';
import type { Markup } from './markup.js';

type Found = string | undefined | Promise<string | undefined>;

/** The URLs that things of the library have in one medium. What has none there is shown as its text. */
export interface Medium {
  /** Someone is waiting for this one chapter. */
  urgent: boolean;
  link(target: Address): Found;
  image(path: string): Found;
}

export interface Chapter extends Language {
  /** Sanitized. It reads the same as HTML and as XHTML. */
  body: Markup;
  hasMath: boolean;
  /** Why the body is no more than its bare text, if it is. */
  failure?: string;
}

/** Gives the reader and the EPUB the same HTML. */
export interface ChapterRenderer {
  /** Changes with the release and with the stylesheets. */
  edition(): Promise<string>;
  typeset(book: string, path: string, medium: Medium): Promise<Chapter>;
  /** Of the elements in a chapter's body. */
  idsOf(path: string): Promise<ReadonlySet<string>>;
}

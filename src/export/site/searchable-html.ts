import { encodePath } from '../../base/names.js';
import type { Book } from '../../catalog/tables/books.js';
import { Markup, markup } from '../../site/markup.js';

export interface SearchablePage {
  file: string;
  book: Book;
  title: string;
  body: Markup;
}

const PIECE = /<(\/?)(\w+)([^>]*)>|[^<]+/g;
const INLINE = /^(a|abbr|b|bdi|cite|code|del|dfn|em|i|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|u|var|wbr)$/;
/** Inline elements that stand apart from the word beside them. */
const APART = / class="[^"]*\b(label|noteref|line|block|speaker|page)\b/;
/** Scripts that put no space between words. `static/find-in-files.js` parts a query in the same way. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]\p{M}*/gu;
/** Pagefind escapes `<` and `>` in an excerpt, and not `&`. A word joiner after that tells the two apart. */
const LIKE_AN_ESCAPE = /&amp;(?=[lg]t;)/g;

/**
 * A chapter as Pagefind is to read it: text, and headings that have the ids of their sections, since it leads a hit
 * to the heading before it. The body is sanitized, so a `<` or `>` in it is always a tag's.
 */
export function searchableHtml({ file, book, title, body }: SearchablePage): string {
  let sectionId = '';
  let hidden = 0;
  const text = body.text.replace(PIECE, (piece, slash: string, name: string | undefined, attributes: string) => {
    if (name === undefined)
      return hidden > 0 ? '' : piece.replace(UNSPACED, ' $& ').replace(LIKE_AN_ESCAPE, '$&\u2060');
    const id = / id="[^"]*"/.exec(attributes)?.[0] ?? '';
    if (name === 'annotation') hidden += slash ? -1 : 1;
    if (name === 'section') sectionId = id;
    if (!/^h[1-6]$/.test(name)) return INLINE.test(name) && !APART.test(attributes) ? '' : ' ';
    const tag = `<${slash}${name}${sectionId || id}>`;
    sectionId = '';
    return tag;
  });
  return markup`<html lang="en"><head>
<meta data-pagefind-meta="title[content]" content="${title}">
<meta data-pagefind-meta="book[content]" content="${book.title}">
<meta data-pagefind-meta="href[content]" content="${encodePath(file)}">
<meta data-pagefind-filter="book[content]" content="${encodeURIComponent(book.uri)}">
</head><body>${new Markup(text)}</body></html>`.text;
}

import { expect, test } from 'vitest';
import { parseXml } from '../../../src/xml/parse-xml.js';
import { bodyOf, idsIn, linksIn, textOf } from '../../support/pages.js';
import { inboxes } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

// Both match an element as parent/child.
/** What is said about a chapter, and is no part of its body. */
const METADATA =
  /^(article\/front|html\/head|(?!(sub)?step\/).*\/\w*info)$|\/(metadata|.*-meta|teiHeader|prolog|titlealts|titleabbrev)$/;
/** What stands in a body and is not for reading: index terms, authors' notes, code, and a formula's TeX beside MathML. */
const UNREAD =
  /^(index\/term|alternatives\/tex-math)$|\/(indexterm|index-term|remark|draft-comment|required-cleanup|script|style)$/;

test.each(inboxes())(
  'in %s, each page has all its text and each link lands',
  { timeout: 900_000 },
  async (_, drops) => {
    const service = await makeSite(drops()).serve();
    const pages = new Map();
    const pageAt = async (path) => {
      if (!pages.has(path)) {
        const answer = await service.fetch(path);
        expect(answer.status, path).toBe(200);
        pages.set(path, await answer.text());
      }
      return pages.get(path);
    };
    const lands = async (href, from) => {
      const { pathname, hash } = new URL(href, service.url + from);
      return idsIn(await pageAt(pathname)).includes(decodeURIComponent(hash.slice(1))) || hash === '';
    };

    const { books } = await service.json('/books');
    expect(books).not.toEqual([]);
    const faults = [];
    for (const book of books) {
      const entries = flatten((await service.toc(book.uri)).entries).filter(({ href }) => href);
      for (const { href } of entries) {
        const path = href.replace('/documents/', '/read/');
        if (!(await lands(path, '/'))) faults.push(`the entry ${href} lands nowhere`);
      }
      for (const href of new Set(entries.map((entry) => entry.href.split('#')[0]))) {
        const path = href.replace('/documents/', '/read/');
        const body = bodyOf(await pageAt(path));
        if (body.includes('cw-notice')) faults.push(`${path} cannot be rendered`);
        const { root } = parseXml(await service.text(href), { file: href, tolerateUnknownEntities: true });
        for (const text of missingFrom(textOf(body), textsIn(root))) faults.push(`${path} lacks "${text}"`);
        for (const link of new Set(linksIn(body).map(([link]) => link))) {
          if (/^(#|\/read\/)/.test(link) && !(await lands(link, path))) faults.push(`${path}: ${link} lands nowhere`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

function flatten(entries) {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}

function textsIn(node, parent) {
  // A formula is shown without the LaTeX document around it.
  if (node.type === 'text') return [node.value.replace(/^.*\\begin\{document\}|\\end\{document\}.*$/gs, '')];
  const place = `${parent?.local}/${node.local}`;
  if (node.type !== 'element' || METADATA.test(place) || UNREAD.test(place)) return [];
  return node.children.flatMap((child) => textsIn(child, node));
}

/** Those texts that the page has less often than the chapter, white space and styles of letter aside. */
function missingFrom(page, texts) {
  const plain = (text) => text.normalize('NFKD').replace(/\s/g, '');
  const shown = plain(page);
  const ends = new Map();
  return texts.filter((text) => {
    const bare = plain(text);
    const at = shown.indexOf(bare, ends.get(bare));
    if (at >= 0) ends.set(bare, at + bare.length);
    return at < 0;
  });
}

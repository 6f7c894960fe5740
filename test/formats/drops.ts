// The least that each format needs for a chapter or a master.

export const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
export const DOCBOOK = `xmlns="http://docbook.org/ns/docbook" ${XI}`;
export const TEI = `xmlns="http://www.tei-c.org/ns/1.0" ${XI}`;
export const XHTML = 'xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"';

export const includes = (...hrefs) => hrefs.map((href) => `<xi:include href="${href}"/>`).join('');

export function docbook(root, title, content = '<para>Text.</para>', attributes = '') {
  return `<${root} ${DOCBOOK} ${attributes}><title>${title}</title>${content}</${root}>`;
}

export function bookPart(title, body = '<p>Text.</p>', attributes = '') {
  const meta = `<book-part-meta><title-group><title>${title}</title></title-group></book-part-meta>`;
  return `<book-part ${XI} ${attributes}>${meta}<body>${body}</body></book-part>`;
}

export function bitsBook(title, content) {
  const meta = `<book-meta><book-title-group><book-title>${title}</book-title></book-title-group></book-meta>`;
  return `<book ${XI}>${meta}${content}</book>`;
}

export const teiHeader = (titles) => `<teiHeader><fileDesc><titleStmt>${titles}</titleStmt></fileDesc></teiHeader>`;

export function teiText(titles, text = '<body><p>Text.</p></body>', attributes = '') {
  return `<TEI ${TEI} ${attributes}>${teiHeader(titles)}<text>${text}</text></TEI>`;
}

export function teiDiv(head, content = '<p>Text.</p>', attributes = '') {
  return `<div ${TEI} ${attributes}><head>${head}</head>${content}</div>`;
}

export const topic = (title, content = '', id = 'topic') =>
  `<topic id="${id}"><title>${title}</title>${content}</topic>`;
export const ditaMap = (title, content) => `<map><title>${title}</title>${content}</map>`;
export const topicrefs = (...hrefs) => hrefs.map((href) => `<topicref href="${href}"/>`).join('');

export function page(title, body = `<h1>${title}</h1>`) {
  return `<html ${XHTML}><head><title>${title}</title></head><body>${body}</body></html>`;
}

export const link = (href, label, below = '') =>
  `<li><a href="${href}">${label}</a>${below && `<ol>${below}</ol>`}</li>`;
export const navigation = (items) => page('Contents', `<nav epub:type="toc"><ol>${items}</ol></nav>`);

const NAVIGATION_ITEM = '<item id="nav" href="nav.xhtml" properties="nav"/>';

export function epubPackage(title, spine, { metadata = '', items = NAVIGATION_ITEM } = {}) {
  return `<package xmlns="http://www.idpf.org/2007/opf" xmlns:dc="http://purl.org/dc/elements/1.1/">
    <metadata><dc:title>${title}</dc:title>${metadata}</metadata>
    <manifest>${items}${spine.map((href, index) => `<item id="i${index}" href="${href}"/>`).join('')}</manifest>
    <spine>${spine.map((_, index) => `<itemref idref="i${index}"/>`).join('')}</spine></package>`;
}

export function article(title, meta, journal, start = '<article article-type="research-article">') {
  return `${start}<front><journal-meta>${journal}</journal-meta>
    <article-meta><title-group><article-title>${title}</article-title></title-group>${meta}</article-meta></front></article>`;
}

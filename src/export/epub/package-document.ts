import { hash } from 'node:crypto';
import type { Book } from '../../catalog/tables/books.js';
import { describeMetadata } from '../../site/describe-book.js';
import type { Language } from '../../site/language.js';
import { attributes, type Markup, markup } from '../../site/markup.js';

/** A file beside the package. */
export interface Item {
  name: string;
  type: string;
  properties?: string | false;
  isChapter?: boolean;
}

export const CONTAINER = `<?xml version="1.0" encoding="UTF-8"?>
<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
  <rootfiles><rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/></rootfiles>
</container>
`;

/** EPUB requires a date. A true one would make the same book differ from one library to the next. */
const MODIFIED = '2000-01-01T00:00:00Z';
/** RFC 9562's namespace for names that are URLs. */
const URL_NAMESPACE = Buffer.from('6ba7b8119dad11d180b400c04fd430c8', 'hex');

export function packageDocument(book: Book, head: string, { lang, dir }: Language, items: Item[]): string {
  const facts = describeMetadata(head);
  const terms = (name: string, texts: string[]): Markup[] =>
    texts.map((text) => markup`\n    <dc:${name}>${text}</dc:${name}>`);
  const isbns = facts.isbn.map((isbn) => `urn:isbn:${isbn.replace(/[- ]/g, '')}`);
  const metadata = [
    terms('identifier', isbns),
    terms('title', [book.title.trim() || book.uri]),
    terms('language', [lang ?? 'und']),
    terms('creator', facts.author),
    terms('contributor', facts.editor),
    terms('publisher', facts.publisher),
    terms('description', facts.description),
    terms('rights', facts.rights),
    terms(
      'source',
      facts.issn.map((issn) => `urn:issn:${issn}`),
    ),
  ];
  const manifest = items.map(
    ({ name, type, properties }) =>
      markup`\n    <item${attributes({ id: name, href: name, 'media-type': type, properties })}/>`,
  );
  const spine = items.filter(({ isChapter }) => isChapter).map(({ name }) => markup`\n    <itemref idref="${name}"/>`);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="book">
  <metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
    <dc:identifier id="book">urn:uuid:${uuidFor(`catchword:${book.uri}`)}</dc:identifier>${metadata}
    <meta property="dcterms:modified">${MODIFIED}</meta>
  </metadata>
  <manifest>${manifest}
  </manifest>
  <spine${attributes({ 'page-progression-direction': dir })}>${spine}
  </spine>
</package>
`.text;
}

/** Version 5, which follows from the name alone. */
function uuidFor(name: string): string {
  const digest = hash('sha1', Buffer.concat([URL_NAMESPACE, Buffer.from(name)]), 'buffer');
  digest.writeUInt8((digest.readUInt8(6) & 0x0f) | 0x50, 6);
  digest.writeUInt8((digest.readUInt8(8) & 0x3f) | 0x80, 8);
  return digest.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

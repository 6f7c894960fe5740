import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WORDS = `quire vellum spine folio margin gutter ligature serif colophon errata preface gloss rubric platen
  façade déjà señor a an as at by for it on or that was which`.split(/\s+/);
const PARAGRAPHS_A_SECTION = 8;

/** A native chapter of `bytes`, give or take a paragraph: sections of prose with a little inline markup. */
export function chapter(book, number, { bytes = 20_000, seed = number } = {}) {
  let state = seed + 1;
  const word = () => {
    state = (state * 48_271) % 2_147_483_647;
    return WORDS[state % WORDS.length];
  };
  const words = (count) => Array.from({ length: count }, word).join(' ');
  const sections = [];
  for (let size = 0; size < bytes; ) {
    let section = `<section id="part-${sections.length + 1}"><title>${words(3)}</title>\n`;
    for (let count = 0; count < PARAGRAPHS_A_SECTION && size + section.length < bytes; count++) {
      section += `<p>${words(40)} <i>${words(3)}</i> ${words(20)} &amp; ${words(15)}.</p>\n`;
    }
    sections.push(`${section}</section>\n`);
    size += section.length;
  }
  return `<?xml version="1.0" encoding="UTF-8"?>
<document uri="/${book}/c${number}.xml" sort="${number}">
<metadata><title>Chapter ${number}</title><parent-uri>${book}</parent-uri><parent-title>The book ${book}</parent-title></metadata>
<body>
${sections.join('')}</body>
</document>
`;
}

/** One book, in a folder of its name. */
export function writeBook(inbox, book, chapters, options = {}) {
  mkdirSync(join(inbox, book), { recursive: true });
  for (let number = 1; number <= chapters; number++) {
    writeFileSync(join(inbox, book, `c${number}.xml`), chapter(book, number, options));
  }
}

export function writeBooks(inbox, books, chapters) {
  for (let book = 1; book <= books; book++) writeBook(inbox, `b${book}`, chapters);
}

/** Copies of the JATS articles under `folder`, each with its own DOI, and 100 to an issue. Gives their bytes. */
export function writeArticles(inbox, folder, count) {
  const articles = readdirSync(folder, { recursive: true })
    .filter((name) => /\.n?xml$/.test(name))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'));
  let bytes = 0;
  for (let number = 0; number < count; number++) {
    const issue = Math.floor(number / 100) + 1;
    const copy = articles[number % articles.length]
      .replace(/(<article-id pub-id-type="doi">[^<]*)/, `$1.${number}`)
      .replace(/<issue>[^<]*/, `<issue>${issue}`);
    mkdirSync(join(inbox, `i${issue}`), { recursive: true });
    writeFileSync(join(inbox, `i${issue}`, `a${number}.xml`), copy);
    bytes += Buffer.byteLength(copy);
  }
  return bytes;
}

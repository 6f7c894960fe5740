import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { docbook, includes, teiText } from '../../formats/drops.js';
import { configure, given } from '../../formats/given.js';

// The stylesheets are the manual's own examples.
const manual = readFileSync(new URL('../../../docs/formats.md', import.meta.url), 'utf8');
const [letters, abridged] = [...manual.matchAll(/```xml\n(<xsl:stylesheet.*?)```/gs)].map(([, text]) => text);

configure({
  'xsl/letters.xsl': letters,
  'xsl/abridged.xsl': abridged,
  'catchword.json': JSON.stringify({
    rules: [
      { match: 'letters/**', stylesheet: 'xsl/letters.xsl' },
      { match: 'abridged/**', stylesheet: 'xsl/abridged.xsl' },
    ],
  }),
});

const letter = (date, to) =>
  teiText(
    '<title>A letter</title>',
    `<body><opener><date when="${date}"/><salute>${to}</salute></opener><div><head>News</head></div></body>`,
  );

test(
  'a stylesheet that imports a built-in overrides the book, its title, the title and the sort key',
  given(
    {
      'letters/a.xml': letter('1900-11-02', 'Dear Flood'),
      'letters/b.xml': letter('1900-03-20', 'Dear Ebb'),
      'letters/c.xml': letter('1901-01-01', 'Dear Neap'),
    },
    ({ outline, head, books }) => {
      expect(books('letters')).toEqual(['letters/1900', 'letters/1901']);
      expect(head('letters/1900')).toContain('<title>Letters of 1900</title>');
      expect(outline('letters/1900')).toEqual(['Dear Ebb', '  #News', 'Dear Flood', '  #News']);
    },
  ),
);

test(
  'an overridden entry sees the whole chapter, listed or split off, and the master still gives the order',
  given(
    {
      'abridged/book.xml': docbook(
        'book',
        'Tides',
        includes('b.xml') + docbook('chapter', 'Inline', '<para>Two.</para>'),
      ),
      'abridged/b.xml': docbook('chapter', 'Listed', `<para>One.</para>${docbook('section', 'Left out')}`),
    },
    ({ outline, parent }) => {
      expect(outline('abridged')).toEqual(['Listed', 'Inline']);
      expect(parent('abridged')).toMatch(/<teaser>One.<\/teaser>.*<teaser>Two.<\/teaser>/s);
    },
  ),
);

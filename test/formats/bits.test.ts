import { expect, test } from 'vitest';
import { bitsBook, bookPart, includes } from './drops.js';
import { given } from './given.js';

const PREFACE = '<preface><named-book-part-body><p>Why.</p></named-book-part-body></preface>';

test(
  'a master lists front matter, parts that include their chapters, and back matter',
  given(
    {
      'listed/book.xml': bitsBook(
        'Tides',
        `<front-matter>${includes('z.xml')}</front-matter><book-body>${includes('part.xml', 'a.xml')}</book-body>
        <book-back>${includes('refs.xml')}</book-back>`,
      ),
      'listed/z.xml': PREFACE,
      'listed/part.xml': bookPart('Sea', includes('b.xml')),
      'listed/b.xml': bookPart('Ebb', includes('sec.xml')),
      'listed/sec.xml': '<sec><label>1</label><title>Slack</title></sec>',
      'listed/a.xml': `<book-part-wrapper>${bookPart('Flood')}</book-part-wrapper>`,
      'listed/refs.xml': '<ref-list><ref/></ref-list>',
    },
    ({ outline, head, books, problems }) => {
      expect(books('listed')).toEqual(['listed']);
      expect(head('listed')).toContain('<title>Tides</title>');
      expect(outline('listed')).toEqual(['Preface', '[Sea]', '  Ebb', '    #Slack', 'Flood', 'References']);
      expect(problems('listed')).toEqual([]);
    },
  ),
);

test(
  'a whole book in one file is split, in BITS and in the NLM book tag set',
  given(
    {
      'whole/new.xml': bitsBook(
        'New',
        `<front-matter>${PREFACE}</front-matter>
        <book-body>${bookPart('Sea', bookPart('Ebb', '<sec><title>Slack</title></sec>', 'id="ebb"'))}</book-body>`,
      ),
      'whole/old.xml': bitsBook('Old', `<body>${bookPart('One')}${bookPart('Two')}</body>`),
    },
    ({ outline, files }) => {
      expect(outline('whole/new')).toEqual(['Preface', '[Sea]', '  Ebb', '    #Slack']);
      expect(files['whole/new.ebb.xml']).toMatch(/\?><book-part .*Slack/);
      expect(outline('whole/old')).toEqual(['One', 'Two']);
    },
  ),
);

test(
  'wrapped chapters with no master name their book, and go by seq',
  given(
    Object.fromEntries(
      [10, 9].map((seq, index) => [
        `loose/${index}.xml`,
        bitsBook('Wrapped', bookPart(`Chapter ${seq}`, '', `seq="${seq}"`)).replace(
          /(?<=<\/?)book(?=[ >])/g,
          'book-part-wrapper',
        ),
      ]),
    ),
    ({ outline, head }) => {
      expect(head('loose')).toContain('<title>Wrapped</title>');
      expect(outline('loose')).toEqual(['Chapter 9', 'Chapter 10']);
    },
  ),
);

test(
  'another of the NLM’s vocabularies is of no known format',
  given(
    { 'other/a.xml': '<!DOCTYPE Citations PUBLIC "-//NLM//DTD Citations//EN" "c.dtd"><Citations/>' },
    ({ problems }) => expect(problems('other')).toEqual(['warning unknown-format other/a.xml']),
  ),
);

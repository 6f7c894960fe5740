import { expect, test } from 'vitest';
import { chapter } from '../support/chapters.js';
import { given } from './given.js';

const inBook = (sort, book) => chapter(sort, { book, uri: `/spelled/${sort}.xml` });

test(
  'a book may be named with stray slashes, by its parent document, or with its accents decomposed',
  given(
    {
      'spelled/1.xml': inBook(1, 'marées/12'),
      'spelled/2.xml': inBook(2, ' /marées//12/ '),
      'spelled/3.xml': inBook(3, '/marées/12/source.xml'),
      'spelled/4.xml': inBook(4, 'marées/12'.normalize('NFD')),
    },
    ({ outline, files }) => {
      expect(outline('marées/12')).toEqual(['Chapter 1', 'Chapter 2', 'Chapter 3', 'Chapter 4']);
      for (const sort of [1, 2, 3, 4]) expect(files[`spelled/${sort}.xml`]).toContain('uri="/marées/12/source.xml"');
    },
  ),
);

test(
  'a URI keeps the spaces inside it, but a line break is one space',
  given(
    {
      'spaced/1.xml': chapter(1, { book: ' two  spaces ', uri: ' /spaced/a  b.xml ' }),
      'spaced/2.xml': chapter(2, { book: '\n  one \n  space\n', uri: '/spaced/a b.xml' }),
    },
    ({ outline, files }) => {
      expect([outline('two  spaces'), outline('one space')]).toEqual([['Chapter 1'], ['Chapter 2']]);
      expect(files['spaced/a  b.xml']).toContain('Chapter 1');
      expect(files['spaced/a b.xml']).toContain('Chapter 2');
    },
  ),
);

const ODD = ['a b', 'c#d', 'e?f', '100%', '%41', '[g]', "h;i=j,k+l'(m)", '{n}|^', '潮'].map((name) => `odd/${name}`);

test(
  'what means something in a URL is only text in the name of a book',
  given(Object.fromEntries(ODD.map((book, i) => [`odd/${i}.xml`, chapter(i, { book })])), ({ outline, problems }) => {
    expect(problems('odd')).toEqual([]);
    expect(ODD.flatMap(outline)).toEqual(ODD.map((_, i) => `Chapter ${i}`));
  }),
);

test(
  'a book above the library is an error',
  given({ 'above/1.xml': chapter(1, { book: '../out', uri: '/above/1.xml' }) }, ({ problems, files }) => {
    expect(problems('above')).toEqual(['error outside-library above/1.xml']);
    expect(files['above/1.xml']).toBeUndefined();
  }),
);

test(
  'what a chapter does not state comes from its path, each with a warning that stays out of the parent',
  given({ 'bare/neap.xml': '<document><body/></document>' }, ({ problems, parent, outline }) => {
    expect(problems('bare').sort()).toEqual(
      ['parent', 'sort', 'title', 'uri'].map((what) => `warning missing-${what} bare/neap.xml`),
    );
    expect(outline('bare')).toEqual(['neap']);
    expect(parent('bare')).toContain('<toc-entry uri="/bare/neap.xml" sort="neap"><title>neap</title></toc-entry>');
  }),
);

const SECTIONS = `<section id="a"><title>The <i>high</i> water<footnote>No.</footnote></title>
  <section><title>Unnamed</title></section></section>
  <div><section><section id="b"><title>Under none</title></section></section></div>
  <blockquote><section><title>Quoted</title></section></blockquote>`;

test(
  'titled sections are entries, through wrappers and untitled sections',
  given({ 'nested/1.xml': chapter(1, { book: 'nested', body: SECTIONS }) }, ({ outline, parent }) => {
    expect(outline('nested')).toEqual(['Chapter 1', '  #The high water', '    #Unnamed', '  #Under none']);
    expect(parent('nested')).toContain('uri="/nested/1.xml#cw-body-section-section"');
  }),
);

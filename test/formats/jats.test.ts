import { expect, test } from 'vitest';
import { article } from './drops.js';
import { given } from './given.js';

const journal = (id) => `<journal-id>${id}</journal-id>`;
const inFolder = (id, metas) =>
  Object.fromEntries(
    Object.entries(metas).map(([title, meta]) => [`${id}/${title}.xml`, article(title, meta, journal(id))]),
  );
const doi = (id) => `<article-id pub-id-type="doi">${id}</article-id>`;
const date = (month, day) => `<pub-date><day>${day}</day><month>${month}</month><year>1900</year></pub-date>`;

test(
  'the book is the electronic ISSN, else the print one, else the journal id, with volume and issue as far as given',
  given(
    {
      'in/a.xml': article(
        'Both',
        '<volume>3</volume><issue>Suppl 1/2</issue>',
        `<journal-title-group><journal-title>Tides</journal-title></journal-title-group>
        <issn publication-format="print">0000-0001</issn><issn publication-format="electronic">0000-000x</issn>`,
      ),
      'in/b.nxml': article('Print', '<issue>7</issue>', `${journal('no')}<issn pub-type="ppub">0000-0002</issn>`),
      'in/c.jats': article('Id', '<volume>4</volume>', journal('waves')),
      'in/d.xml': article('Nothing', '', ''),
    },
    ({ outline, head }) => {
      expect(outline('0000-000X/v3/iSuppl-1-2')).toEqual(['Both']);
      expect(head('0000-000X/v3/iSuppl-1-2')).toContain('<title>Tides, volume 3, issue Suppl 1/2</title>');
      expect(outline('0000-0002/i7')).toEqual(['Print']);
      expect(outline('waves/v4')).toEqual(['Id']);
      expect(outline('in')).toEqual(['Nothing']);
    },
  ),
);

test(
  'order is by first page, roman first, and seq; then by e-location; then by date',
  given(
    inFolder('order', {
      a: date('Nov', 2),
      b: date('3', 20),
      c: '<elocation-id>e10</elocation-id>',
      d: '<elocation-id>e9</elocation-id>',
      e: '<fpage>S1</fpage>',
      f: '<fpage seq="b">12</fpage>',
      g: '<fpage seq="a">12</fpage>',
      h: '<fpage>6</fpage>',
      i: '<fpage>ix</fpage>',
      j: '<fpage>v</fpage>',
    }),
    ({ outline }) => expect(outline('order').join('')).toBe('jihgfedcba'),
  ),
);

test(
  'two articles on one page both stay, and one DOI has one entry',
  given(
    inFolder('same', {
      one: `${doi('10.5555/one')}<fpage>1</fpage>`,
      two: `${doi('10.5555/two')}<fpage>1</fpage>`,
      'two-revised': `${doi('https://doi.org/10.5555/TWO')}<fpage>2</fpage>`,
    }),
    ({ outline, problems }) => {
      expect(outline('same')).toEqual(['one', 'two-revised']);
      expect(problems('same')).toEqual(['warning displaced same/two.xml']);
    },
  ),
);

test(
  'an entry carries authors, pages, DOI and subject heading',
  given(
    inFolder('details', {
      a: `${doi('10.5555/details')}<article-categories>
          <subj-group subj-group-type="discipline"><subject>Physics</subject></subj-group>
          <subj-group subj-group-type="heading"><subject>Letters</subject></subj-group></article-categories>
        <contrib-group>
          <contrib contrib-type="author"><name><surname>One</surname><given-names>Author</given-names></name><xref>1</xref></contrib>
          <contrib><name name-style="eastern"><surname>Author</surname><given-names>Two</given-names></name></contrib>
          <contrib><collab>A Group<contrib-group><contrib><string-name>Member</string-name></contrib></contrib-group></collab></contrib>
          <contrib contrib-type="editor"><string-name>An Editor</string-name></contrib>
        </contrib-group><fpage>5</fpage><lpage>9</lpage>`,
    }),
    ({ parent }) =>
      expect(parent('details').match(/(?<=<(author|pages|doi|subject)>)[^<]*/g)).toEqual([
        'Author One',
        'Author Two',
        'A Group',
        '5–9',
        '10.5555/details',
        'Letters',
      ]),
  ),
);

test(
  'every generation of the tag set is known, and the book has the language of most articles',
  given(
    Object.fromEntries(
      [
        '<!DOCTYPE article PUBLIC "-//NLM//DTD Journal Publishing DTD v2.3 20070202//EN" "journalpublishing.dtd"><article xml:lang="PT">',
        '<article dtd-version="3.0" xml:lang="pt">',
        '<article><processing-meta/>',
        '<article xmlns="https://jats.nlm.nih.gov/ns/archiving/1.3/" xml:lang="pt">',
      ].map((start, index) => [
        `ages/${index}.xml`,
        article(`<italic>Ebb</italic>&nbsp;${index}<xref ref-type="fn">*</xref>`, '', journal('ages'), start),
      ]),
    ),
    ({ outline, head }) => {
      expect(outline('ages')).toEqual([0, 1, 2, 3].map((index) => `Ebb\u00a0${index}`));
      expect(head('ages')).toContain('xml:lang="pt"');
    },
  ),
);

test(
  'an ISSN is one book however it is spelled',
  given(
    Object.fromEntries(
      ['7777-888X', '7777888x', '7777–888X'].map((issn, index) => [
        `spelled/${index}.xml`,
        article(`Paper ${index}`, `<volume>1</volume><fpage>${index + 1}</fpage>`, `<issn>${issn}</issn>`),
      ]),
    ),
    ({ outline, problems }) => {
      expect(outline('7777-888X/v1')).toEqual(['Paper 0', 'Paper 1', 'Paper 2']);
      expect(problems('spelled')).toEqual([]);
    },
  ),
);

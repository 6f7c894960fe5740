import { expect, test } from 'vitest';
import { DOCBOOK, docbook, includes } from './drops.js';
import { given } from './given.js';

const chapter = (title, content = undefined) => docbook('chapter', title, content);
const DIVISIONS = `dedication acknowledgements preface part reference chapter article topic section simplesect appendix
  glossary bibliography index colophon`.split(/\s+/);
const DOCTYPE = 'PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://example.invalid/docbookx.dtd"';

test(
  'a master gives title, language, order and parts; its metadata and a section of a chapter are fragments',
  given(
    {
      'five/book.xml': `<book ${DOCBOOK} xml:lang="nl">${includes('info.xml', 'z.xml')}
        <part><title>Sea</title>${includes('text/b%20b.xml', 'gone.xml', 'a.xml')}</part>${includes('end.xml')}</book>`,
      'five/info.xml': `<info ${DOCBOOK}><title>Tides</title><author><personname>Author One</personname></author></info>`,
      'five/z.xml': docbook('preface', 'Why <emphasis>tides</emphasis><footnote><para>No.</para></footnote>'),
      'five/text/b b.xml': chapter('Ebb<indexterm><primary>No</primary></indexterm>', includes('../inner.xml')),
      'five/inner.xml': docbook('section', 'Slack', docbook('section', 'Still')),
      'five/a.xml': `<chapter ${DOCBOOK}><info><title>Flood</title></info></chapter>`,
      'five/end.xml': `<colophon ${DOCBOOK}><para>Set in lead.</para></colophon>`,
      'five/unlisted.xml': chapter('Stray'),
    },
    ({ outline, head, books, problems }) => {
      expect(books('five')).toEqual(['five']);
      expect(head('five')).toMatch(/xml:lang="nl".*<title>Tides<\/title>.*<author>Author One<\/author>/s);
      expect(outline('five')).toEqual([
        'Why tides',
        '[Sea]',
        '  Ebb',
        '    #Slack',
        '      #Still',
        '  Flood',
        'Colophon',
        'Stray',
      ]);
      expect(problems('five')).toEqual(['warning missing-file five/book.xml', 'warning unlisted five/unlisted.xml']);
    },
  ),
);

test(
  'a version 4 master includes by entity, and lends its entities',
  given(
    {
      'four/manual.xml': `<!DOCTYPE book ${DOCTYPE} [<!ENTITY % all SYSTEM "all.ent"> %all;]>
        <book lang="de"><bookinfo><title>&product;</title></bookinfo>&two;&one;</book>`,
      'four/all.ent':
        '<!ENTITY product "Tide gauge"><!ENTITY one SYSTEM "one/chapter.xml"><!ENTITY two SYSTEM "two.xml">',
      'four/one/chapter.xml':
        '<chapter><title>&product; &mdash; use</title><sect1><title>Daily</title></sect1></chapter>',
      'four/two.xml': '<appendix><appendixinfo><title>Parts</title></appendixinfo></appendix>',
    },
    ({ outline, head, problems, files }) => {
      expect(head('four/manual')).toMatch(/xml:lang="de".*<title>Tide gauge<\/title>/s);
      expect(outline('four/manual')).toEqual(['Parts', 'Tide gauge — use', '  #Daily']);
      expect(files['four/one/chapter.xml']).toContain('<title>Tide gauge — use</title>');
      expect(problems('four')).toEqual([]);
    },
  ),
);

test(
  'a master of nothing but entities is known, and an entity of several chapters or with an odd name is split',
  given(
    {
      'bare/book.xml': `<!DOCTYPE book [<!ENTITY a SYSTEM "a.xml"><!ENTITY b SYSTEM "b.sgml"><!ENTITY c SYSTEM "c.xml">]>
        <book>&a;&b;&c;</book>`,
      'bare/a.xml': '<chapter><title>One</title></chapter>',
      'bare/b.sgml': '<chapter><title>Two</title></chapter>',
      'bare/c.xml': '<chapter><title>Three</title></chapter><chapter><title>Four</title></chapter>',
    },
    ({ outline, problems }) => {
      expect(outline('bare')).toEqual(['One', 'Two', 'Three', 'Four']);
      expect(problems('bare')).toEqual([]);
    },
  ),
);

test(
  'masters nest, and an included part is the page of its own introduction',
  given(
    {
      'set/main.xml': docbook('set', 'Works', includes('one/book.xml')),
      'set/one/book.xml': docbook('book', 'Volume', includes('part.xml', 'ref.xml', 'a.xml')),
      'set/one/part.xml': docbook('part', 'Shore', `<partintro><para>Sand.</para></partintro>${includes('a.xml')}`),
      'set/one/ref.xml': docbook('reference', 'Commands', includes('ebb.xml')),
      'set/one/ebb.xml': `<refentry ${DOCBOOK}><refnamediv><refname>ebb</refname></refnamediv>${docbook('refsect1', 'Options')}</refentry>`,
      'set/one/a.xml': chapter('Dunes'),
    },
    ({ outline, books, parent, files }) => {
      expect(books('set')).toEqual(['set']);
      expect(outline('set')).toEqual([
        '[Volume]',
        '  [Shore]',
        '    Dunes',
        '  [Commands]',
        '    ebb',
        '      #Options',
        '  Dunes',
      ]);
      expect(parent('set')).toContain('<toc-entry uri="/set/one/part.0-part.xml" kind="part">');
      expect(files['set/one/part.0-part.xml']).toContain('Sand.');
    },
  ),
);

test(
  'a whole book in one file is split into its chapters',
  given(
    {
      'whole/guide.xml': docbook(
        'book',
        'Guide',
        `${chapter('First', docbook('section', 'Inner'))}${docbook('chapter', 'Second', '', 'xml:id="chapter"')}
        ${docbook('part', 'Later', `<partintro><para>Lead.</para></partintro>${chapter('Third')}`)}<index/>`,
        'xml:lang="en"',
      ),
    },
    ({ outline, files }) => {
      expect(outline('whole/guide')).toEqual(['First', '  #Inner', 'Second', '[Later]', '  Third']);
      expect(files['whole/guide.chapter.xml']).toMatch(/<chapter [^>]*xml:lang="en".*Second/);
      expect(files['whole/guide.1-part.xml']).toContain('Lead.');
      expect(files['whole/guide.1-part.xml']).not.toContain('Third');
      expect(files['whole/guide.1-part.1-chapter.xml']).toContain('Third');
    },
  ),
);

test(
  'a chapter that a master picks by xpointer, or gives as a fallback, has its place',
  given(
    {
      'picked/book.xml': docbook(
        'book',
        'Picked',
        `<xi:include href="a.xml" xpointer="element(/1)"/><xi:include href="b.xml" xpointer="b"/>
        <xi:include href="store.xml" xpointer="c"/>
        <xi:include href="gone.xml"><xi:fallback>${chapter('Spare')}</xi:fallback></xi:include>`,
      ),
      'picked/a.xml': chapter('Pointed'),
      'picked/b.xml': docbook('chapter', 'Named', '', 'xml:id="b"'),
      'picked/store.xml': docbook('part', 'Store', docbook('chapter', 'Stored', '', 'xml:id="c"')),
    },
    ({ outline, parent }) => {
      expect(outline('picked')).toEqual(['Pointed', 'Named', 'Stored', 'Spare']);
      expect(parent('picked')).toMatch(/"\/picked\/a.xml".*"\/picked\/b.xml".*"\/picked\/book.c.xml"/s);
    },
  ),
);

test(
  'with no master, the folder is the book, by label and else by file name',
  given(
    {
      'loose/a.xml': docbook('chapter', 'Tenth', '', 'label="10"'),
      'loose/b.xml': docbook('chapter', 'Second', '', 'label="2"'),
      'loose/c.xml': docbook('chapter', 'Second too', '', 'label="2"'),
      'loose/paper10.dbk': '<article><title>Later paper</title></article>',
      'loose/paper9.XML': '<article><articleinfo><title>Paper</title></articleinfo></article>',
    },
    ({ outline }) => expect(outline('loose')).toEqual(['Second', 'Second too', 'Tenth', 'Paper', 'Later paper']),
  ),
);

test(
  'a book file with metadata alone names the book of its folder’s chapters',
  given({ 'named/index.xml': docbook('book', 'Named', ''), 'named/a.xml': chapter('Only') }, ({ outline, head }) => {
    expect(head('named')).toContain('<title>Named</title>');
    expect(outline('named')).toEqual(['Only']);
  }),
);

test(
  'a cycle of masters is a problem, and the rest keeps its order',
  given(
    {
      'cycle/book.xml': docbook('book', 'Round', includes('a.xml', 'part.xml')),
      'cycle/part.xml': docbook('part', 'Again', includes('b.xml', 'book.xml')),
      'cycle/a.xml': chapter('Before'),
      'cycle/b.xml': chapter('Within'),
    },
    ({ outline, problems }) => {
      expect(outline('cycle')).toEqual(['Before', '[Again]', '  Within']);
      expect(problems('cycle')).toEqual(['warning cycle cycle/part.xml']);
    },
  ),
);

test(
  'a book of another vocabulary is of no known format',
  given({ 'shop/item.xml': '<book><price>3</price></book>' }, ({ problems }) =>
    expect(problems('shop')).toEqual(['warning unknown-format shop/item.xml']),
  ),
);

test(
  'a part or a reference whose content is all in entities is a master',
  given(
    {
      'parts/book.xml': `<!DOCTYPE book [${['part', 'ref', 'z', 'a', 'ebb'].map((name) => `<!ENTITY ${name} SYSTEM "in/${name}.xml">`).join('')}]>
        <book><title>Tides</title>&part;&ref;</book>`,
      'parts/in/part.xml': '<part><title>Sea</title> &z; <!-- soon: &b; --> &a;</part>',
      'parts/in/ref.xml': '<reference><title>Commands</title>&ebb;</reference>',
      'parts/in/z.xml': '<chapter><title>Ebb</title></chapter>',
      'parts/in/a.xml': '<chapter><title>Flood</title></chapter>',
      'parts/in/ebb.xml': '<refentry><refnamediv><refname>ebb</refname></refnamediv></refentry>',
    },
    ({ outline, problems }) => {
      expect(outline('parts')).toEqual(['[Sea]', '  Ebb', '  Flood', '[Commands]', '  ebb']);
      expect(problems('parts')).toEqual([]);
    },
  ),
);

test(
  'the draft namespace of XInclude lists and includes too',
  given(
    Object.fromEntries(
      Object.entries({
        'draft/book.xml': docbook('book', 'Old', includes('z.xml', 'a.xml')),
        'draft/z.xml': chapter(
          'Ebb',
          `<xi:include href="gone.xml"><xi:fallback>${includes('s.xml')}</xi:fallback></xi:include>`,
        ),
        'draft/s.xml': docbook('section', 'Slack'),
        'draft/a.xml': chapter('Flood'),
      }).map(([file, text]) => [file, text.replace('2001/XInclude', '2003/XInclude')]),
    ),
    ({ outline }) => expect(outline('draft')).toEqual(['Ebb', '  #Slack', 'Flood']),
  ),
);

test(
  'a chapter outside the inbox is missing, and the rest keeps its order',
  given(
    {
      'out/book.xml': docbook('book', 'Out', includes('z.xml', '../../common/licence.xml', 'a.xml')),
      'out/z.xml': chapter('Ebb'),
      'out/a.xml': chapter('Flood'),
    },
    ({ outline, problems }) => {
      expect(outline('out')).toEqual(['Ebb', 'Flood']);
      expect(problems('out')).toEqual(['warning missing-file out/book.xml']);
    },
  ),
);

test(
  'an assembly lists the resources of its modules, and reports those that it cannot',
  given(
    {
      'kit/guide.xml': `<assembly ${DOCBOOK}>
        <resources xml:base="topics/"><resource xml:id="z" href="z.xml"/><resource xml:id="a" href="a.xml"/>
          <resource xml:id="p" href="p.xml"/></resources>
        <structure><merge><title>Kit</title></merge>
          <module><merge><title>Tides</title></merge><module resourceref="z"><module resourceref="a"/></module></module>
          <module resourceref="a"><merge><title>Again</title></merge></module><module resourceref="none"/>
          <module resourceref="p"/>
        </structure></assembly>`,
      'kit/topics/z.xml': docbook('topic', 'Ebb'),
      'kit/topics/a.xml': docbook('topic', 'Flood'),
      'kit/topics/p.xml': `<para ${DOCBOOK}>Slack water</para>`,
    },
    ({ outline, head, books, problems }) => {
      expect(books('kit')).toEqual(['kit/guide']);
      expect(head('kit/guide')).toContain('<title>Kit</title>');
      expect(outline('kit/guide')).toEqual(['[Tides]', '  Ebb', '    Flood', 'Again']);
      expect(problems('kit').sort()).toEqual([
        'warning listed-asset kit/guide.xml',
        'warning missing-file kit/guide.xml',
      ]);
    },
  ),
);

test(
  'a master’s every kind of division has an entry, and a book with nothing to show is reported',
  given(
    {
      'all/main.xml': docbook('set', 'All', includes('full.xml', 'hollow.xml')),
      'all/hollow.xml': docbook('book', 'Hollow', ''),
      'all/full.xml': docbook('book', 'Full', includes(...DIVISIONS.map((name) => `${name}.xml`))),
      ...Object.fromEntries(DIVISIONS.map((name) => [`all/${name}.xml`, docbook(name, name)])),
    },
    ({ outline, problems }) => {
      expect(outline('all')).toEqual(['[Full]', ...DIVISIONS.map((name) => `  ${name}`)]);
      expect(problems('all')).toEqual(['warning empty-part all/main.xml']);
    },
  ),
);

test(
  'a placeholder in a file of its own has its name as its title',
  given(
    {
      'made/book.xml': `<book><title>Made</title>${includes('toc.xml', 'ix.xml')}</book>`,
      'made/toc.xml': '<toc/>',
      'made/ix.xml': '<index/>',
    },
    ({ outline }) => expect(outline('made')).toEqual(['Contents', 'Index']),
  ),
);

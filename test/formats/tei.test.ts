import { expect, test } from 'vitest';
import { includes, TEI, teiDiv, teiHeader, teiText } from './drops.js';
import { configure, given } from './given.js';

const titled = (title, text = undefined, attributes = '') => teiText(`<title>${title}</title>`, text, attributes);

configure({ 'catchword.json': JSON.stringify({ rules: [{ match: 'lexicon/**', params: { order: 'title' } }] }) });

test(
  'a text that includes its divisions is their master, whatever their own numbers say',
  given(
    {
      'text/main.xml': titled(
        'Tides',
        `<front>${includes('in/z.xml')}</front>
        <body><div type="part"><head>Sea</head>${includes('in/b.xml', 'in/a.xml')}</div></body>
        <back>${teiDiv('Inline')}</back>`,
        'xml:lang="la"',
      ),
      'text/in/z.xml': `<div ${TEI} type="dedication"><p>To the moon.</p></div>`,
      'text/in/b.xml': teiDiv('Ebb<note>No.</note>', includes('inner.xml'), 'n="2"'),
      'text/in/inner.xml': teiDiv('Slack<lb/>water'),
      'text/in/a.xml': teiDiv('<choice><sic>Flod</sic><corr>Flood</corr></choice>', '', 'n="1"'),
    },
    ({ outline, head, books }) => {
      expect(books('text')).toEqual(['text']);
      expect(head('text')).toMatch(/xml:lang="la".*<title>Tides<\/title>/s);
      expect(outline('text')).toEqual(['Dedication', '[Sea]', '  Ebb', '    #Slack water', '  Flood', 'Inline']);
    },
  ),
);

test(
  'corpora nest, and hold their texts by inclusion or inline',
  given(
    {
      'corpus/corpus.xml': `<teiCorpus ${TEI}>${includes('header.xml', 'year/all.xml')}${titled('Inline')}
        <teiCorpus>${teiHeader('<title>Drafts</title>')}${titled('Draft')}</teiCorpus></teiCorpus>`,
      'corpus/header.xml': teiHeader('<title>Letters</title>').replace('<teiHeader', `<teiHeader ${TEI}`),
      'corpus/year/all.xml': `<teiCorpus ${TEI}>${teiHeader('<title>1900</title>')}${includes('b.tei', 'a.tei')}</teiCorpus>`,
      'corpus/year/b.tei': titled('Spring'),
      'corpus/year/a.tei': titled('Autumn'),
    },
    ({ outline, head, books }) => {
      expect(books('corpus')).toEqual(['corpus']);
      expect(head('corpus')).toContain('<title>Letters</title>');
      expect(outline('corpus')).toEqual(['[1900]', '  Spring', '  Autumn', 'Inline', '[Drafts]', '  Draft']);
    },
  ),
);

test(
  'a piece has its own title and names its series; with no master, n gives the order',
  given(
    {
      'series/a.xml': teiText('<title level="s">Papers</title><title level="a">Tenth</title>', undefined, 'n="10"'),
      'series/b.xml': teiText(
        '<title level="s">Papers</title><title>Long ninth</title><title type="short">Ninth</title>',
        undefined,
        'n="9"',
      ),
      'series/p4.xml': `<TEI.2>${teiHeader('<title>Old</title>')}<text><body><div1><head>Canto</head></div1></body></text></TEI.2>`,
    },
    ({ outline, head }) => {
      expect(head('series')).toContain('<title>Papers</title>');
      expect(outline('series')).toEqual(['Ninth', 'Tenth', 'Old', '  #Canto']);
    },
  ),
);

test(
  'order=title sorts by title, and namesakes both stay',
  given(
    Object.fromEntries(
      ['Flood', 'Élan', 'ebb', 'Flood'].map((title, index) => [`lexicon/${index}.xml`, titled(title)]),
    ),
    ({ outline }) => expect(outline('lexicon')).toEqual(['ebb', 'Élan', 'Flood', 'Flood']),
  ),
);

test(
  'a part in a file of its own lists the chapters that it includes',
  given(
    {
      'parts/main.xml': titled('Tides', `<body>${includes('part.xml')}</body>`),
      'parts/part.xml': teiDiv('Sea', `<p>Lead.</p>${includes('z.xml', 'gone.xml', 'a.xml')}`, 'type="part"'),
      'parts/z.xml': teiDiv('Ebb'),
      'parts/a.xml': teiDiv('Flood'),
    },
    ({ outline, files, problems }) => {
      expect(outline('parts')).toEqual(['[Sea]', '  Ebb', '  Flood']);
      expect(files['parts/part.xml']).toContain('Lead.');
      expect(problems('parts')).toEqual(['warning missing-file parts/part.xml']);
    },
  ),
);

test(
  'a title in parts gives its main one, a dictionary entry its headword, and an untitled text its only division’s',
  given(
    {
      'titles/a.xml': teiText(
        '<title type="full"><title type="main">Ebb</title><title type="sub">A tale</title></title>',
      ),
      'titles/b.xml': `<entry ${TEI}><form><orth>neap</orth><pron>ni:p</pron></form></entry>`,
      'titles/c.xml': teiText('<title/>', `<body>${teiDiv('Flood')}</body>`),
    },
    ({ outline }) => expect(outline('titles')).toEqual(['Ebb', 'neap', 'Flood']),
  ),
);

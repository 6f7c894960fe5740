import { expect, test } from 'vitest';
import { includes, TEI, teiDiv, teiText } from './drops.js';
import { given } from './given.js';
import { builtInsFor, fragmentsIn, idsIn } from './run-built-in.js';

const titled = (title, text) => teiText(`<title>${title}</title>`, text);
const chapter = (head, id = '') => teiDiv(head, undefined, `type="chapter" ${id && `xml:id="${id}"`}`);
const entry = (word, more = '<sense><def>A word.</def></sense>') =>
  `<entry><form><orth>${word}</orth></form>${more}</entry>`;
const TITLE_PAGE = '<front><titlePage><titlePart>AS PRINTED</titlePart></titlePage></front>';

test(
  'a whole book is split, and takes in none of the plays, letters and single chapters beside it',
  given(
    {
      'shelf/novel.xml': titled(
        'Novel',
        `${TITLE_PAGE}<body><div type="part"><head>Sea</head>${chapter('Ebb', 'ebb')}${chapter('Flood')}</div>
        <div><p>It had been raining on the quay for days.</p></div></body>`,
      ),
      'shelf/one.xml': titled('One', `<body>${chapter('Alone')}</body>`),
      'shelf/play.xml': titled('Play', `${TITLE_PAGE}<body><div type="act" n="1"/></body>`),
      'shelf/post.xml': titled('Post', `${TITLE_PAGE}<body><div type="letter"><p>Sir,</p></div></body>`),
    },
    ({ outline, head, files, problems }) => {
      expect(head('shelf/novel')).toContain('<title>Novel</title>');
      expect(outline('shelf/novel')).toEqual(['[Sea]', '  Ebb', '  Flood', 'It had been raining on the…']);
      expect(files['shelf/novel.ebb.xml']).toContain('<head>Ebb</head>');
      expect(outline('shelf')).toEqual(['Play', '  #Act 1', 'One', '  #Alone', 'Post']);
      expect(problems('shelf')).toEqual([]);
    },
  ),
);

test(
  'a whole book names its editors, and its text outside divisions stands where it starts',
  given(
    {
      'loose/tale.xml': teiText(
        '<title>Tale</title><editor>Ann Reed</editor><editor role="illustrator">Bo Lind</editor>',
        `<front>${teiDiv('Preface')}</front><body><p>Once.</p>${chapter('Ebb')}${chapter('Flood')}</body>`,
      ),
    },
    ({ outline, head }) => {
      expect(outline('loose/tale')).toEqual(['Preface', 'Tale', 'Ebb', 'Flood']);
      expect(head('loose/tale').match(/<editor>.*/g)).toEqual(['<editor>Ann Reed</editor>']);
    },
  ),
);

test(
  'sections are titled by all their heads or by their number, and none repeats what holds it',
  given(
    {
      'sections/a.xml': titled(
        'Voyage',
        `<body><div><head>VOYAGE.</head>
          <div><head>I</head><head>Storm</head><div><head>Night</head><head type="sub">Long</head></div></div>
          <div><head>Canto II.</head><head type="sub">Calm</head></div>
          <div type="edition" n="urn:cts:x"><div type="textpart" subtype="book" n="3"/><div n="4"/></div>
          <div><head>Low<space/>tide <app><rdg>rose</rdg><rdg>ran</rdg></app></head><div n="2"/><div n="2"/></div>
        </div></body>`,
      ),
    },
    ({ outline }) =>
      expect(outline('sections')).toEqual([
        ...['Voyage', '  #I: Storm', '    #Night', '  #Canto II. Calm'],
        ...['  #Book 3', '  #4', '  #Low tide rose'],
      ]),
  ),
);

test(
  'a dictionary lists its headwords, and its pages have the entries as they came',
  given(
    {
      'words/words.xml': titled(
        'Words',
        `<body>${entry('berth', "<sense n='1'><def>A &amp; <![CDATA[<b>]]></def></sense>")}<pb n="2"/>
        <superEntry>${entry('quay')}${entry('quay')}${entry('quayside')}</superEntry>
        <entryFree><orth>rope</orth>, a line.</entryFree>
        <entry><form type="variant"><orth>tyde</orth></form><form type="lemma"><orth>tide</orth></form>${entry('tidal')}</entry></body>`,
      ),
    },
    ({ outline, files, parent }) => {
      expect(outline('words')).toEqual(['berth', 'quay', '  #quayside', 'rope', 'tide', '  #tidal']);
      const page = files['words/words.entries.berth.xml'];
      expect(page).toContain("<sense n='1'><def>A &amp; <![CDATA[<b>]]></def></sense></entry><pb");
      const ids = idsIn(builtInsFor(Buffer.from(page)).page());
      expect(fragmentsIn([parent('words')]).map((id) => ids.includes(id))).toEqual(Array(6).fill(true));
    },
  ),
);

const many = Array.from({ length: 450 }, (_, index) => `b${index}`);

test(
  'a long letter of a dictionary is published on pages, and a short one as it is',
  given(
    {
      'letters/main.xml': titled('Words', `<body>${includes('a.xml', 'b.xml')}</body>`),
      'letters/a.xml': `<div ${TEI} n="A">${entry('aft')}${entry('ahoy')}</div>`,
      'letters/b.xml': teiDiv('B', `<p>Lead.</p>${many.map((word) => entry(word)).join('\n')}`),
    },
    ({ outline, files }) => {
      expect(outline('letters')).toEqual(['A', '  #aft', '  #ahoy', '[B]', ...many.map((word) => `  ${word}`)]);
      const pages = Object.keys(files).filter((path) => path.startsWith('letters/b.entries.'));
      const sizes = pages.map((path) => files[path].split('<entry>').length - 1);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(200);
      expect(sizes.reduce((sum, size) => sum + size)).toBe(450);
      expect(files['letters/b.0-div.xml']).toMatch(/<head>B<\/head><p>Lead.<\/p><\/div>/);
    },
  ),
);

const essay = (complete, short) =>
  teiText(`<title type="complete">${complete}</title><title type="short">${short}</title>`);

test(
  'the start of a complete title names the book only where most chapters agree',
  given(
    {
      'guess/one/a.xml': essay('Soundings: Survey', 'Survey'),
      'guess/one/b.xml': titled('Pilots', undefined),
      'guess/most/a.xml': essay('Ports: Hull', 'Hull'),
      'guess/most/b.xml': essay('Ports: Leith', 'Leith'),
      'guess/most/c.xml': essay('Fog: A note', 'A note'),
    },
    ({ head, problems }) => {
      expect(head('guess/one')).toContain('<title>one</title>');
      expect(head('guess/most')).toContain('<title>Ports</title>');
      expect(problems('guess')).toEqual([]);
    },
  ),
);

test.each([
  ['The tide <app><rdg wit="#A"/><rdg wit="#B">rose</rdg></app> high.', 'The tide rose1 high.1 om. A; rose B'],
  ['A <app><rdgGrp><rdg>x</rdg><lem>gull</lem></rdgGrp></app>.', 'A gull1.1 x; gull'],
  ['<list><item><choice><sic>a</sic><corr>b</corr></choice></item></list>', 'b [a]'],
  ['Wa<choice><orig>ſ</orig><reg>s</reg></choice>ser High<space/>water', 'Wasser High water'],
  [
    '<app><lem>in</lem><rdg wit="#A"><surplus>in</surplus></rdg><note>, rightly</note></app>',
    'in11 in] {in} A, rightly',
  ],
  ['</p><p n="4"><seg n="1">Ebb.</seg> <seg n="2">Flood.</seg> </p><p n="5">5. Calm.', '4 Ebb. (2) Flood. 5. Calm.'],
])('the page of %s reads as a sentence', (text, expected) => {
  const page = builtInsFor(Buffer.from(`<div ${TEI}><p>${text}</p></div>`)).page();
  expect(page.split('</header>')[1].replace(/<[^>]*>/g, '')).toBe(expected);
});

test(
  'a text in a group is titled by its front, and opening words do not run together',
  given(
    {
      'stories/all.xml': teiText(
        '<title>Stories</title>',
        `<front><titlePage><titlePart>Stories</titlePart></titlePage></front><group>
        <text><front><head>The Wreck</head></front><body><p>It blew.</p></body></text>
        <text><front><head>Stories</head><docTitle><titlePart>II.</titlePart><titlePart>The Raft</titlePart></docTitle></front>
          <body><p>It floated.</p></body></text>
        <text><body><lg><l>Land at last</l><l>and water</l></lg></body></text></group>`,
      ),
    },
    ({ outline }) => expect(outline('stories/all')).toEqual(['The Wreck', 'II. The Raft', 'Land at last and water']),
  ),
);

import { expect, test } from 'vitest';
import { epubPackage, link, navigation, page, XHTML } from './drops.js';
import { given } from './given.js';

const point = (src, label, below = '') =>
  `<navPoint><navLabel><text>${label}</text></navLabel><content src="${src}"/>${below}</navPoint>`;

test(
  'in EPUB 3 the spine gives the pages, and the navigation document labels, parts and sections',
  given(
    {
      'three/META-INF/container.xml': '<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container"/>',
      'three/OPS/package.opf': epubPackage(
        'Tides',
        ['cover.xhtml', 'text/z%20z.xhtml', 'plate.xhtml', 'text/a.xhtml', 'end.xhtml'],
        {
          metadata: '<dc:language>fr</dc:language><dc:creator>Author One</dc:creator>',
        },
      ),
      'three/OPS/nav.xhtml': navigation(
        `<li><span>Sea</span><ol>${link('text/z%20z.xhtml#top', '1. <i>Ebb</i>', link('text/z%20z.xhtml#s', 'Slack'))}
        ${link('text/a.xhtml', '2. Flood')}</ol></li>${link('end.xhtml', 'End')}`,
      ),
      'three/OPS/plate.xhtml': page('Plate'),
      'three/OPS/cover.xhtml': page('Cover'),
      'three/OPS/text/z z.xhtml': page('Own title', '<h1>Own title</h1><h2 id="s">Own section</h2>'),
      'three/OPS/text/a.xhtml': page('Own title', '<h1>Own title</h1><h2>Spring</h2>'),
      'three/OPS/end.xhtml': page('Own title'),
    },
    ({ outline, head, books, problems }) => {
      expect(books('three')).toEqual(['three/OPS']);
      expect(head('three/OPS')).toMatch(/xml:lang="fr".*<title>Tides<\/title>.*<author>Author One/s);
      expect(outline('three/OPS')).toEqual([
        'Cover',
        '[Sea]',
        '  1. Ebb',
        '    #Slack',
        '  Plate',
        '  2. Flood',
        '    #Spring',
        'End',
      ]);
      expect(problems('three')).toEqual([]);
    },
  ),
);

test(
  'in EPUB 2 the NCX does, and a part that points at its first chapter has no page',
  given(
    {
      'two/content.opf': epubPackage('Tides', ['b.xhtml', 'a.xhtml', 'song.mp3'], {
        items: '<item id="ncx" href="toc.ncx" media-type="application/x-dtbncx+xml"/>',
      }),
      'two/toc.ncx': `<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/"><navMap>
        ${point('b.xhtml', 'Sea', point('b.xhtml', 'Ebb') + point('a.xhtml', 'Flood'))}</navMap></ncx>`,
      'two/a.xhtml': page('A'),
      'two/b.xhtml': page('B'),
      'two/song.mp3': 'ID3',
    },
    ({ outline, problems }) => {
      expect(outline('two')).toEqual(['[Sea]', '  Ebb', '  Flood']);
      expect(problems('two')).toEqual(['warning listed-asset two/content.opf']);
    },
  ),
);

test(
  'without its navigation, a package still gives the order',
  given(
    {
      'lost/content.opf': epubPackage('Tides', ['b.xhtml', 'a.xhtml']),
      'lost/a.xhtml': page('A'),
      'lost/b.xhtml': page('B'),
    },
    ({ outline, problems }) => {
      expect(outline('lost')).toEqual(['B', 'A']);
      expect(problems('lost')).toEqual(['warning missing-file lost/content.opf']);
    },
  ),
);

test(
  'XHTML and HTMLBook with no package go by file name, with headings as sections',
  given(
    {
      'loose/ch10.xhtml': page(
        'Site',
        '<h1>Flood<a epub:type="noteref" href="#n">1</a></h1><h2>Spring</h2><h3>High</h3><h2>Neap</h2>',
      ),
      'loose/ch9.xml': `<section ${XHTML} data-type="chapter"><h1>Ebb</h1><section data-type="sect1"><h1>Slack</h1>
        <div data-type="note"><h1>Aside</h1></div></section></section>`,
      'loose/ch11.xhtml': page('From the head', '<h2>One</h2><h2>Two</h2>'),
    },
    ({ outline }) =>
      expect(outline('loose')).toEqual([
        'Ebb',
        '  #Slack',
        'Flood',
        '  #Spring',
        '    #High',
        '  #Neap',
        'From the head',
        '  #One',
        '  #Two',
      ]),
  ),
);

test(
  'chapters named .html stay assets, and have copies that link to each other',
  given(
    {
      'html/content.opf': epubPackage('Tides', ['z.html', 'in/a.HTM', 'b.xhtml', 'soup.html', 'gone.html']),
      'html/nav.xhtml': navigation(
        link('z.html', 'Ebb', link('z.html#s', 'Slack') + link('b.xhtml', 'Neap')),
      ).replaceAll('ol>', 'ul>'),
      'html/z.html': page(
        'Z',
        '<h2 id="s">Own</h2><p>On&nbsp;<a href="in/a.HTM#top">floods</a>, <a href="soup.html">soup</a></p>',
      ),
      'html/in/a.HTM': page('A', '<h1>Flood</h1><h2>Spring</h2>'),
      'html/b.xhtml': page('B'),
      'html/soup.html': '<html><p>Open<br></html>',
    },
    ({ outline, parent, files, problems }) => {
      expect(outline('html')).toEqual(['Ebb', '  #Slack', '  Flood', '    #Spring', '  Neap', 'soup']);
      expect(parent('html')).toContain('uri="/html/z.html.xhtml#s"');
      expect(files['html/z.html']).toContain('On&nbsp;<a href="in/a.HTM#top">');
      expect(files['html/z.html.xhtml']).toContain('<a href="in/a.HTM.xhtml#top">floods</a>, <a href="soup.html">');
      expect(problems('html')).toEqual(['warning missing-file html/content.opf']);
    },
  ),
);

const NAV = '<item id="nav" href="nav.xhtml" properties="nav"/>';
const group = (label, below) => `<li><span>${label}</span><ol>${below}</ol></li>`;

test("the TOC is the navigation's tree, however the files are cut", cutBook('xhtml'));
test('so it is where they are named .html', cutBook('html'));

function cutBook(extension) {
  const [book, a, b] = [`cut-${extension}`, `a.${extension}`, `b.${extension}`];
  return given(
    {
      [`${book}/content.opf`]: epubPackage('Tides', [a, b]),
      [`${book}/nav.xhtml`]: navigation(
        link(`${a}#one`, 'Ebb') +
          link(`${a}#two`, 'Slack', group('North', link(`${a}#seal`, 'Seal'))) +
          link(`content.opf#epubcfi(/6/2!/4/8[three]/1:0)`, '<ruby>Flood<rt>f</rt></ruby>') +
          link(b, 'Notes', group('South', link(`${b}#reef`, 'Reef'))),
      ),
      [`${book}/${a}`]: page('A', ['one', 'two', 'seal', 'three'].map((id) => `<h2 id="${id}">Own</h2>`).join('')),
      [`${book}/${b}`]: page('B', '<h1>B</h1><h2 id="reef">Own</h2>'),
    },
    ({ outline, parent, problems }) => {
      expect(outline(book)).toEqual([
        'Ebb',
        'Slack',
        '  [North]',
        '    #Seal',
        'Flood',
        'Notes',
        '  [South]',
        '    #Reef',
      ]);
      expect(parent(book)).toMatch(/xhtml#one".*xhtml#two".*xhtml#three"/s);
      expect(problems(book)).toEqual([]);
    },
  );
}

test(
  'SVG and images in the spine get pages, and another kind of file its fallback',
  given(
    {
      'tug/content.opf': epubPackage('Tug', ['1.svg', '2.png', '3.svg', 'gone.png'], {
        items: `${NAV}<item id="pdf" href="4.pdf" fallback="text"/><item id="text" href="4.xhtml"/>`,
      }).replace('</spine>', '<itemref idref="pdf"/></spine>'),
      'tug/nav.xhtml': navigation(link('1.svg', 'Morning') + link('2.png', 'Noon') + link('4.pdf', 'Night')),
      'tug/1.svg':
        '<svg xmlns="http://www.w3.org/2000/svg"><text><tspan y="1">Up</tspan><tspan y="2">early</tspan></text></svg>',
      'tug/2.png': Buffer.from('89504e470d0a1a0a0000818d', 'hex'),
      'tug/3.svg': '<svg xmlns="http://www.w3.org/2000/svg"><image href="2.png"/></svg>',
      'tug/4.pdf': '%PDF',
      'tug/4.xhtml': page('Own'),
    },
    ({ outline, files, problems }) => {
      expect(outline('tug')).toEqual(['Morning', 'Noon', 'Night']);
      expect(files['tug/1.svg.xhtml']).toContain('<img src="1.svg" alt="Morning"/></figure><p>Up early</p>');
      expect(files['tug/3.svg.xhtml']).toContain('<img src="2.png"');
      expect(problems('tug')).toEqual(['warning missing-file tug/content.opf']);
    },
  ),
);

test(
  'the package that the container names is the only book',
  given(
    {
      'knots/META-INF/container.xml': `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
        <rootfiles><rootfile full-path="OPS/content.opf"/></rootfiles></container>`,
      'knots/OPS/content.opf': epubPackage('Knots', ['a.xhtml'], {
        items: `${NAV}<item id="q" href="widgets/quiz.xhtml"/>`,
      }),
      'knots/OPS/old.opf': epubPackage('Draft', ['a.xhtml', 'drafts/b.xhtml']),
      'knots/OPS/nav.xhtml': navigation(link('a.xhtml', 'Bowline')),
      'knots/OPS/a.xhtml': page('A'),
      'knots/OPS/drafts/b.xhtml': page('B'),
      'knots/OPS/widgets/quiz.xhtml': page('Quiz'),
    },
    ({ outline, books, files, problems }) => {
      expect(books('knots')).toEqual(['knots/OPS']);
      expect(outline('knots/OPS')).toEqual(['Bowline']);
      expect(files['knots/OPS/widgets/quiz.xhtml']).toContain('Quiz');
      expect(problems('knots')).toEqual(['warning unlisted knots/OPS/old.opf']);
    },
  ),
);

test(
  'a navigation that disagrees with the spine is followed, with warnings',
  given(
    {
      'astray/content.opf': epubPackage('Tides', ['a.xhtml', 'b.xhtml']),
      'astray/nav.xhtml': navigation(link('b.xhtml', 'Flood') + link('a.xhtml', 'Ebb') + link('c.xhtml', 'Gone')),
      'astray/a.xhtml': page('A'),
      'astray/b.xhtml': page('B'),
    },
    ({ outline, problems }) => {
      expect(outline('astray')).toEqual(['Flood', 'Ebb']);
      expect(problems('astray')).toEqual(Array(2).fill('warning navigation-mismatch astray/content.opf'));
    },
  ),
);

test(
  'a navigation document in the spine is a page, without its headings as sections',
  given(
    {
      'listed/content.opf': epubPackage('Tides', ['nav.xhtml', 'a.xhtml']),
      'listed/nav.xhtml': navigation(link('a.xhtml', 'Ebb')).replace('</nav>', '</nav><h2>Pages</h2><h2>Guide</h2>'),
      'listed/a.xhtml': page('A'),
    },
    ({ outline, parent }) => {
      expect(outline('listed')).toEqual(['Contents', 'Ebb']);
      expect(parent('listed')).toContain('uri="/listed/nav.xhtml"');
    },
  ),
);

test(
  'long paths that differ in one letter are told apart, and a page that the spine repeats stands there twice',
  given(
    {
      'long/package.opf': epubPackage(
        'Tides',
        ['a', 'b', 'c', 'a'].map((name) => `a-folder-with-a-long-name/${name}/and-a-long-file-name.xhtml`),
      ),
      'long/nav.xhtml': navigation(
        link('a-folder-with-a-long-name/a/and-a-long-file-name.xhtml', 'Ebb') +
          link('a-folder-with-a-long-name/c/and-a-long-file-name.xhtml', 'Flood'),
      ),
      'long/a-folder-with-a-long-name/a/and-a-long-file-name.xhtml': page('A'),
      'long/a-folder-with-a-long-name/b/and-a-long-file-name.xhtml': page('B'),
      'long/a-folder-with-a-long-name/c/and-a-long-file-name.xhtml': page('C'),
    },
    ({ outline, problems }) => {
      expect(outline('long')).toEqual(['Ebb', 'B', 'Flood', 'A']);
      expect(problems('long')).toEqual([]);
    },
  ),
);

import { expect, test } from 'vitest';
import { bookPart } from '../formats/drops.js';
import { given } from '../formats/given.js';
import { collection, doi, headed, inIssue, issueFile, listed, paper, related } from './articles.js';

const version = (text, attributes = '') => `<article-version ${attributes}>${text}</article-version>`;
const online = (day) => `<pub-date pub-type="epub"><day>${day}</day><month>Mar</month><year>2020</year></pub-date>`;

test.each(
  Object.entries({
    number: [version('1.10'), version('Version 1.9') + online(9)],
    term: [version('CVoR'), version('', 'vocab="JAV" vocab-term="Version of Record"')],
    alternatives: [
      `<article-version-alternatives>${version('VoR')}${version(1)}</article-version-alternatives>`,
      version('AM'),
    ],
    id: ['<article-id pub-id-type="doi" specific-use="version">10.5555/id.3</article-id>', version(2)],
    history: [`<pub-history><event>${version(1)}</event><event>${version(2)}</event></pub-history>`, version(1)],
    placed: [inIssue(1, 1), `<volume>0</volume><issue>0</issue>${online(9)}`],
    date: [online(10), online(9)],
    corrected: [`${online(1)}<history><date date-type="corrected" iso-8601-date="2021-01-01"/></history>`, online(9)],
  }).map(([name, [later, earlier]]) => [
    name,
    given(
      {
        [`${name}/a.xml`]: paper(name, 'Later', later + doi(name)),
        [`${name}/b.xml`]: paper(name, 'Earlier', doi(name) + earlier),
      },
      ({ problems }) => expect(problems(name)).toEqual([`warning displaced ${name}/b.xml`]),
    ),
  ]),
)('the later version by %s wins, though it arrived first', (_, check) => check());

test(
  'a file name tells versions apart, by value',
  given(
    { 'named/a-v10.xml': paper('named', 'Ten', doi('named')), 'named/a-v9.xml': paper('named', 'Nine', doi('named')) },
    ({ outline, head }) => {
      expect(outline('named')).toEqual(['Ten']);
      expect(head('named')).toContain('<title>NAMED, online first</title>');
    },
  ),
);

test(
  'chapters, a translation, reviews and a notice under one DOI all stay',
  given(
    Object.fromEntries(
      Object.entries({
        Paper: 'article-type="research-article"',
        Artigo: 'article-type="research-article" xml:lang="pt-BR"',
        'Review 1': 'article-type="referee-report"',
        'Review 2': 'article-type="referee-report"',
        'Chapter 1': 'article-type="chapter-article"',
        'Chapter 2': 'article-type="chapter-article"',
        Erratum: 'article-type="correction"',
      }).map(([title, attributes]) => [`shared/${title}.xml`, paper('shared', title, doi('shared'), attributes)]),
    ),
    ({ outline, problems, parent }) => {
      expect(outline('shared')).toHaveLength(7);
      expect(problems('shared')).toEqual([]);
      expect(parent('shared')).toContain('<concerns type="correction" uri="/shared/Paper.xml"');
    },
  ),
);

test(
  'an issue has one URI however it is spelled, and supplements and parts have their own',
  given(
    Object.fromEntries(
      [
        inIssue('04', '02'),
        inIssue(4, 2),
        inIssue(4, '3 – 04'),
        inIssue(4, '3-4'),
        `${inIssue(4, 2)}<supplement>Supplement 01</supplement>`,
        inIssue(4, '2 Suppl 1'),
        `${inIssue(4, 2)}<issue-part>Part B</issue-part>`,
        '<volume>4</volume><supplement>S2</supplement>',
        `${inIssue(4, 'Suppl 2')}<supplement>Paid for by the harbour board</supplement>`,
      ].map((meta, index) => [`spelled/${index}.xml`, paper('spelled', index, meta)]),
    ),
    ({ books, problems }) => {
      expect(books('spelled').sort()).toEqual(
        ['i2', 'i2-Pt-B', 'i2-Suppl-1', 'i3-4', 'iSuppl-2'].map((issue) => `spelled/v4/${issue}`),
      );
      expect(problems('spelled')).toEqual([]);
    },
  ),
);

test(
  'with no volume, only an issue number that has several collection years gets a year',
  given(
    {
      'years/a.xml': paper('years', 'A', `${collection(2019, '<season>Spring</season>')}<issue>1</issue>`),
      'years/b.xml': paper('years', 'B', `${collection(2020)}<issue>1</issue>`),
      'years/c.xml': paper('years', 'C', `${collection(2020)}<issue>2</issue>`),
      'years/d.xml': paper('years', 'D', `${online(1).replace('2020', '2019')}<issue>2</issue>`),
    },
    ({ books, head }) => {
      expect(books('years').sort()).toEqual(['years/i2', 'years/y2019/i1', 'years/y2020/i1']);
      expect(head('years/y2019/i1')).toMatch(/<title>YEARS, 2019, issue 1<.*<date when="2019">Spring 2019</s);
    },
  ),
);

test(
  'an issue file orders by any id, takes in what was online first, and reports what it lacks or leaves out',
  given(
    {
      'file/issue.xml': issueFile(
        'file',
        '<volume>1</volume><issue>1</issue><issue-title>Ebb</issue-title>',
        `${listed('file-c')}${headed('Letters', headed('Short', listed('file-b', 'gone')))}${headed('Empty', '')}
        <issue-article-meta><article-id pub-id-type="publisher-id">A 7</article-id></issue-article-meta>`,
      ),
      'file/a.xml': paper('file', 'A', `<article-id pub-id-type="publisher-id">A 7</article-id>${inIssue(1, 1, 2)}`),
      'file/b.xml': paper('file', 'B', doi('FILE-B')),
      'file/c.xml': paper('file', 'C', doi('file-c') + inIssue(1, 1, 3)),
      'file/d.xml': paper('file', 'D', inIssue(1, 1, 1)),
    },
    ({ outline, books, head, problems }) => {
      expect(outline('file/v1/i1')).toEqual(['C', '[Letters]', '  [Short]', '    B', 'A', 'D']);
      expect(books('file')).toEqual(['file/v1/i1']);
      expect(head('file/v1/i1')).toContain('<issue-title>Ebb</issue-title>');
      expect(problems('file').sort()).toEqual(['warning missing-file file/issue.xml', 'warning unlisted file/d.xml']);
    },
  ),
);

test(
  'a notice finds its article by volume and page, and an article may name a notice that is not here',
  given(
    {
      'paged/a.xml': paper('paged', 'A', inIssue(1, 1, 5) + related('correction-forward', 'elsewhere')),
      'paged/n.xml': paper(
        'paged',
        'N',
        `${inIssue(2, 1)}<related-article related-article-type="corrected-article" vol="1" page="5"/>`,
        'article-type="expression-of-concern"',
      ),
    },
    ({ parent }) =>
      expect(parent('paged/v1/i1').match(/<notice .*/g)).toEqual([
        '<notice type="correction" doi="10.5555/elsewhere"></notice>',
        '<notice type="expression-of-concern" uri="/paged/n.xml">N</notice>',
      ]),
  ),
);

const MATH = 'xmlns="http://www.w3.org/1998/Math/MathML"';

test(
  'a formula in a title keeps its meaning',
  given(
    {
      'math/a.xml': paper(
        'math',
        `Spin <math ${MATH}> <mfrac><mn>1</mn> <mrow><mn>2</mn><mi>n</mi></mrow></mfrac> </math> in
        <tex-math>\\documentclass{minimal}\\begin{document}$$k^2$$\\end{document}</tex-math>`,
        '',
      ),
    },
    ({ outline }) => expect(outline('math')).toEqual(['Spin 1/(2n) in k^2']),
  ),
);

const pointer = (title, id, below = '') =>
  `<toc-entry><title>${title}</title><nav-pointer rid="${id}"/>${below}</toc-entry>`;
const onPage = (title, page) => bookPart(title).replace('</title-group>', `$&<fpage>${page}</fpage>`);

test(
  'a BITS TOC file gives order and parts, and without one first pages do',
  given(
    {
      'toc/toc.xml': `<toc><toc-div><toc-title-group><title>Sea</title></toc-title-group>
        ${pointer('Z', 'two', pointer('A section', 's1'))}${pointer('Gone', 'gone')}</toc-div>${pointer('Y', 'b')}</toc>`,
      'toc/a.xml': bookPart('Left out'),
      'toc/b.xml': bookPart('By name'),
      'toc/c.xml': bookPart('By id', '', 'id="two"'),
      'pages/a.xml': onPage('Ten', 10),
      'pages/b.xml': onPage('Nine', 9),
      'pages/c.xml': onPage('Preface', 'ix'),
      'pages/d.xml': onPage('Foreword', 'v'),
    },
    ({ outline, problems }) => {
      expect(outline('toc')).toEqual(['[Sea]', '  By id', 'By name', 'Left out']);
      expect(problems('toc').sort()).toEqual(['warning missing-file toc/toc.xml', 'warning unlisted toc/a.xml']);
      expect(outline('pages')).toEqual(['Foreword', 'Preface', 'Nine', 'Ten']);
    },
  ),
);

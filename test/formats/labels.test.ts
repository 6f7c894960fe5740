import { expect, test } from 'vitest';
import { readOutline } from '../../src/toc/in-book/outline.js';
import { placeEntries } from '../../src/toc/place-entries.js';
import { readEntries } from '../../src/toc/read-entries.js';
import { parseXml } from '../../src/xml/parse-xml.js';
import { recordOf } from '../toc/records.js';
import { builtInsFor } from './run-built-in.js';

/** The label, title and HTML title of each entry of a chapter that a master lists. */
function titlesOf(xml) {
  const parent = builtInsFor(Buffer.from(xml)).results().at(-1);
  const chapter = recordOf('', { entries: readEntries(parseXml(parent, { file: 'source.xml' }), { book: 'b' }) });
  const master = recordOf('<toc-entry cw:file="one"/>', { role: 'master' });
  const rows = placeEntries('master', master, { find: () => chapter, joins: () => undefined, wanted: () => true })
    .flatMap((placement) => placement.rows)
    .map(({ json }) => ({ owner: 'master', json }));
  const flat = ({ label, title, titleHtml, children }) => [[label, title, titleHtml], ...children.flatMap(flat)];
  return readOutline(rows).entries.flatMap(flat);
}

const none = undefined;

test.each([
  [
    'native',
    `<document><metadata><title><label>4</label> The <em>Gull</em> <b/></title></metadata>
      <body><section><title>Plain</title></section><section><title>H<sub>2</sub>O</title></section></body></document>`,
    [
      ['4', 'The Gull', 'The <em>Gull</em>'],
      [none, 'Plain', none],
      [none, 'H2O', 'H<sub>2</sub>O'],
    ],
  ],
  [
    'JATS',
    `<article article-type="x"><front><article-meta><title-group><article-title><italic>Larus</italic> <italic>canus</italic>
      <fn><p>No</p></fn></article-title></title-group></article-meta></front>
      <body><sec><label>2.1</label><title>Nests &amp; eggs</title></sec></body></article>`,
    [
      [none, 'Larus canus', '<i>Larus</i> <i>canus</i>'],
      ['2.1', 'Nests & eggs', none],
    ],
  ],
  [
    'BITS',
    `<book-part-wrapper><book-part><book-part-meta><title-group><label>B</label><title>On <bold>oars</bold></title>
      </title-group></book-part-meta></book-part></book-part-wrapper>`,
    [['B', 'On oars', 'On <b>oars</b>']],
  ],
  [
    'TEI',
    `<div xmlns="http://www.tei-c.org/ns/1.0" n="IV"><head>The 2<hi rend="sup">nd</hi> <title>Log</title></head>
      <div n="4.1"><head>Dawn</head></div><div n="noon_watch"><head>Noon</head></div></div>`,
    [
      ['IV', 'The 2nd Log', 'The 2<sup>nd</sup> <cite>Log</cite>'],
      ['4.1', 'Dawn', none],
      [none, 'Noon', none],
    ],
  ],
  [
    'HTMLBook',
    `<section data-type="appendix"><h1>Using <code>knot</code></h1>
      <section data-type="sect1"><h1><span class="label">§ 9</span> Bends</h1></section></section>`,
    [
      ['A', 'Using knot', 'Using <code>knot</code>'],
      ['§ 9', 'Bends', none],
    ],
  ],
])('%s gives labels and inline markup', (_, xml, expected) => {
  expect(titlesOf(xml)).toEqual(expected);
});

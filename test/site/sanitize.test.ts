import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outsideUrl } from '../../src/site/render/outside-url.js';
import { sanitize } from '../../src/site/render/sanitize.js';
import { escapeAttribute, escapeText } from '../../src/xml/tree/write.js';
import { parseResult } from '../../src/xslt/serialize/parse-result.js';
import { textOf } from '../support/pages.js';

const piecesOf = (xml) => sanitize(parseResult(xml)).pieces;

test.each([
  ['<p>a<script>b</script><style>c</style></p>', '<p>a</p>'],
  ['<p>a<SCRIPT>b</SCRIPT></p>', '<p>a</p>'],
  ['<p onclick="f()" style="color: red" data-live="text" title="t">a</p>', '<p title="t">a</p>'],
  ['<p class="one cw-bar">a</p>', '<p>a</p>'],
  ['<form action="/reprocess"><button>a</button></form>', 'a'],
  ['<iframe src="/">a</iframe><object data="/">b</object><base href="/"/><meta http-equiv="refresh"/>', 'ab'],
  ['<svg xmlns="http://www.w3.org/2000/svg" id="s"><a href="/">a</a></svg>', '<span id="s"></span>a'],
  ['<a href="javascript:f()">a</a>', '<span>a</span>'],
  ['<a href=" JavaScript:f()">a</a>', '<span>a</span>'],
  ['<a href="data:text/html,a">a</a>', '<span>a</span>'],
  ['<a href="https://example.org/" target="x">a</a>', '<a href="https://example.org/">a</a>'],
  ['<img src="https://example.org/a.png" alt="a"/>', '<a href="https://example.org/a.png">a</a>'],
  ['<p id="a">1</p><p id="a">2</p>', '<p id="a">1</p><p>2</p>'],
  ['<p>a<!--<b>--><?b c?><![CDATA[<i>]]></p>', '<p>a&lt;i&gt;</p>'],
  ['<td colspan="2" rowspan="many">a</td>', '<td colspan="2">a</td>'],
  [
    '<math><mi href="/">x</mi><mtext><img src="a"/>y</mtext></math>',
    '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi><mtext>y</mtext></math>',
  ],
])('%s becomes %s', (xml, html) => {
  expect(piecesOf(xml)).toEqual([html]);
});

test('a reference within the library is left open, with its content sanitized', () => {
  expect(piecesOf('<a href="two.xml#a">b<script/></a>')).toMatchObject([{ href: 'two.xml#a', content: ['b'] }]);
});

test('the text of a cross-reference is a guess, unless it holds an element that must stay', () => {
  expect(piecesOf('<a class="xref" href="#a">a</a>')).toMatchObject([{ guessed: true }]);
  expect(piecesOf('<a class="xref" href="#a"><span id="b"/>a</a>')).toMatchObject([{ guessed: false }]);
});

test('any text stays text, in an attribute and in content', () => {
  const text = fc.array(fc.constantFrom(...'<>&"\'/= ab', '</p>', '&lt;', '-->')).map((parts) => parts.join(''));
  const property = fc.property(text, (value) => {
    const html = piecesOf(`<p title="${escapeAttribute(value)}">${escapeText(value)}</p>`).join('');
    expect(html).toMatch(/^<p title="[^"<>]*">[^<>]*<\/p>$/);
    expect(textOf(html)).toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['http://example.org/a b|c#d#e', 'http://example.org/a%20b%7Cc#d%23e'],
  ['//example.org/100%', 'https://example.org/100%25'],
  ['mailto:a@example.org', 'mailto:a@example.org'],
  ['java\tscript:f()', undefined],
  ['file:///a', undefined],
  ['two.xml', undefined],
])('the link %j leads outside to %s', (reference, url) => {
  expect(outsideUrl(reference)).toBe(url);
});

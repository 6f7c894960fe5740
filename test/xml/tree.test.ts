import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse-xml.js';
import { peekXml } from '../../src/xml/peek-xml.js';
import { attributeOf, elementsOf, textOf } from '../../src/xml/tree/tree.js';
import { detach, escapeText, startTag } from '../../src/xml/tree/write.js';

const parse = (text, options = {}) => parseXml(text, { file: 'a.xml', ...options });

test('each node knows where it is in the text', () => {
  const { text, root } = parse('<a k=">"> <b/>x<![CDATA[<]]>y<!--<c>--><?i <?><d>1</d ></a>');
  const written = root.children.map((node) => (node.type === 'text' ? node.value : text.slice(node.start, node.end)));
  expect(written).toEqual([' ', '<b/>', 'x<y', '<!--<c>-->', '<?i <?>', '<d>1</d >']);
  const { contentStart, contentEnd } = root.children.at(-1);
  expect(text.slice(contentStart, contentEnd)).toBe('1');
});

test('a namespace holds inside its element and no further', () => {
  const { root } = parse('<a xmlns="1" xmlns:p="2"><p:b xmlns:p="3"/><p:b/><b xmlns=""/><b k="" p:k=""/></a>');
  expect(elementsOf(root).map(({ uri }) => uri)).toEqual(['3', '2', '', '1']);
  expect(root.children.at(-1).attributes.map(({ uri }) => uri)).toEqual(['', '2']);
});

test('skipped elements are left out of the tree, but for the root and inside the exceptions', () => {
  const skip = { elements: new Set(['p']), exceptIn: new Set(['title']) };
  expect(textOf(parse('<p>1<p>x<title>x</title></p><title><p>2</p></title><p>x</p>3</p>', { skip }).root)).toBe('123');
});

test('a detached element declares the namespaces that it uses', () => {
  const document = parse('<a xmlns="1" xmlns:p="2" xmlns:q="3"><b><c p:k=""/></b></a>');
  expect(detach(document, document.root.children[0], [document.root])).toBe('<b xmlns="1" xmlns:p="2"><c p:k=""/></b>');
});

test('what is written is read back the same', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'a<>&"\' \t\r\n]é𝄞') });
  const property = fc.property(texts, (text) => {
    const { root } = parse(`${startTag('a', [['k', text]])}${escapeText(text)}</a>`);
    expect([attributeOf(root, 'k'), textOf(root)]).toEqual([text, text]);
  });
  fc.assert(property, { seed: 1 });
});

test('a peek tells the root of a file that is cut short, however far in it starts', () => {
  const prolog = `<!--${'é'.repeat(9000)}--><!DOCTYPE p:a PUBLIC "-//A" "a.dtd" [<!ENTITY ns "urn:p">]>`;
  const peek = peekXml(Buffer.from(`${prolog}<p:a xmlns:p="&ns;" k="&#233;"><b><c/></b><p:d/><e`));
  expect(peek).toMatchObject({ local: 'a', uri: 'urn:p', doctype: '-//A a.dtd', attributes: { k: 'é' } });
  expect(peek.children()).toEqual(['b', 'd']);
});

test.each(['', 'plain text', '<!-- no root -->', '<a k="'])('a peek at %j finds nothing', (content) => {
  expect(peekXml(Buffer.from(content))).toBeUndefined();
});

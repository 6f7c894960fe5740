import { expect, test } from 'vitest';
import { filterDocument } from '../../src/formats/omit.js';
import { addEntryIds } from '../../src/site/render/add-entry-ids.js';
import { readXml } from '../../src/xml/read-xml.js';
import { elementsOf } from '../../src/xml/tree/tree.js';

const read = (xml) => filterDocument(readXml(Buffer.from(xml), { file: 'a.xml' }));
const idsIn = (element) => [
  ...element.attributes.filter(({ local }) => local === 'id').map(({ name, value }) => `${name}=${value}`),
  ...elementsOf(element).flatMap(idsIn),
];

test('only the elements that entries point to get an id, spelled as the entry has it', () => {
  const article = read('<article><body><p/><sec/><sec><sec/><sec id="two words"/></sec></body></article>');
  const { root } = addEntryIds(article, ['', 'cw-body-sec', 'cw-body-sec.2-sec', 'two-words']);
  expect(idsIn(root)).toEqual(['id=cw-body-sec', 'id=cw-body-sec.2-sec', 'id=two-words']);
  expect(idsIn(article.root)).toEqual(['id=two words']);
});

test('DocBook 5 gets an xml:id', () => {
  const chapter = read('<chapter xmlns="http://docbook.org/ns/docbook"><section/></chapter>');
  expect(idsIn(addEntryIds(chapter, ['cw-section']).root)).toEqual(['xml:id=cw-section']);
});

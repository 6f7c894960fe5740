import { expect, test } from 'vitest';
import { completeMetadata, composeParent, describeBook } from '../../../src/toc/parent/compose-parent.js';
import { readManualEdits } from '../../../src/toc/parent/manual-edits.js';
import { parseXml } from '../../../src/xml/parse-xml.js';

const titled = (title, more = {}) => completeMetadata('tides/12', { title: `<title>${title}</title>`, ...more });
const compose = (metadata, edits = undefined) => {
  const { opening, closing, end } = composeParent(metadata, edits);
  return opening + closing + end;
};
const OLD = titled('Old');
const NEW = titled('New');
const WRITTEN = compose(OLD);
const editsIn = (xml, metadata = OLD, written = [], earlier = undefined) =>
  readManualEdits(parseXml(xml, { file: 'source.xml' }), metadata, written, earlier);

test('a parent always has its own URI and a title', () => {
  expect(compose(completeMetadata('tides/12', { '@uri': '/wrong' }))).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<document uri="/tides/12/source.xml">
  <title>12</title>
  <toc>
  </toc>
</document>
`);
});

test('reformatting, and changes inside the TOC, are no edits', () => {
  expect(editsIn(WRITTEN.replaceAll('"', "'").replace('Old', '\n&#79;ld '))).toBeUndefined();
  expect(editsIn(WRITTEN.replace('<toc>', '<toc><toc-entry/>'))).toBeUndefined();
});

test('the title that Catchword last wrote is no edit once the drops give another', () => {
  expect(editsIn(WRITTEN, NEW, [OLD])).toBeUndefined();
});

test('a corrected title outlasts a new one from the drops, and the book is served under it', () => {
  const edited = WRITTEN.replace('Old', 'Mine');
  expect(compose(NEW, editsIn(edited))).toBe(edited);
  expect(describeBook(NEW, editsIn(edited)).title).toBe('Mine');
});

test.each([
  ['an element before the TOC', '<toc>', "<isbn kind='print'>1</isbn>\n\t<toc>"],
  ['an element after the TOC', '</toc>', '</toc><note>n</note>'],
  ['a comment', '<title>', '<!-- checked --><title>'],
  ['a processing instruction', '<document', '<?xml-stylesheet href="a.css"?>\n<document'],
  ['an attribute', '.xml">', '.xml" xml:lang="sv">'],
])('%s that a person added stays as typed, while the title follows the drops', (_, from, to) => {
  const edited = WRITTEN.replace(from, to);
  expect(compose(NEW, editsIn(edited))).toBe(edited.replace('Old', 'New'));
});

test('an element that a person deleted stays deleted', () => {
  const metadata = titled('Old', { isbn: '<isbn>1</isbn>' });
  expect(compose(metadata, editsIn(WRITTEN, metadata))).toBe(WRITTEN);
});

test('beside an edit, elements still come and go with the drops', () => {
  const metadata = titled('Old', { isbn: '<isbn>1</isbn>' });
  const edits = editsIn(compose(metadata).replace('Old', 'Mine'), metadata);
  const year = { year: '<year>1999</year>' };
  expect(compose(titled('Old', year), edits)).toBe(compose(titled('Mine', year)));
});

test('an edit stays one when the drops come to agree with it, and ends when the person undoes it', () => {
  const edited = WRITTEN.replace('Old', 'New');
  const earlier = editsIn(edited);
  expect(compose(OLD, editsIn(edited, NEW, [], earlier))).toBe(edited);
  expect(editsIn(WRITTEN, OLD, [], earlier)).toBeUndefined();
});

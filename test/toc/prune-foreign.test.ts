import { expect, test } from 'vitest';
import { pruneForeign } from '../../src/toc/foreign-entries.js';
import { entriesIn, entryXml, outline } from './records.js';

const OWNED = entryXml('uri="/b/owned.xml"', 'Owned');
const FOREIGN = entryXml('uri="/b/old.xml"', 'Old', entryXml('uri="/b/old.xml#s"', 'Section'));

test.each([
  ['a foreign entry stays, with its sections', FOREIGN, 'Old(Section)'],
  ["a drop's entry goes", OWNED, ''],
  ["a drop's entry goes where its URI is relative", entryXml('uri="owned.xml"', 'Owned'), ''],
  ['a part keeps only its foreign chapters', entryXml('', 'Part', OWNED + FOREIGN), 'Part(Old(Section))'],
  ['a part with no chapter left goes', entryXml('', 'Part', entryXml('', 'Inner', OWNED)), ''],
  ['a foreign heading with no URI stays', entryXml('', 'Heading'), 'Heading'],
])('%s', (_, toc, left) => {
  const pruned = entriesIn(toc).flatMap((entry) => pruneForeign(entry, (name) => name === '/b/owned.xml') ?? []);
  expect(outline(pruned)).toBe(left);
});

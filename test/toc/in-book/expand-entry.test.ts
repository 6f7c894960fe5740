import { expect, test } from 'vitest';
import { expandEntry } from '../../../src/toc/in-book/expand-entry.js';
import { entriesIn, entryXml, listing, outline, recordOf } from '../records.js';

const master = (title, toc) => recordOf(toc, { role: 'master', metadata: { title: `<title>${title}</title>` } });
const CHAPTERS = {
  one: recordOf(entryXml('uri="/one" sort="9"', 'One', entryXml('uri="/one#s"', 'Section')), {
    metadata: { isbn: '<isbn>1</isbn>' },
  }),
  two: recordOf(entryXml('uri="/two"', 'Two')),
};
const expand = (toc, records = {}, keys = {}) =>
  expandEntry(entriesIn(toc)[0], 'top', { keys }, (file) => ({ ...CHAPTERS, ...records })[file]);

test('a listed chapter brings its sections and metadata, but not its sort key', () => {
  const { entries, metadataList, problems } = expand(listing('one'));
  expect(outline(entries)).toBe('One(Section)');
  expect(entries[0].file).toBe('one');
  expect(entries[0].attributes).toEqual({ uri: '/one' });
  expect(metadataList).toEqual([{ file: 'one', metadata: { isbn: '<isbn>1</isbn>' } }]);
  expect(problems).toEqual([]);
});

test("a master's label and sections replace the chapter's", () => {
  const toc = listing('one', `<title>Label</title>${entryXml('uri="/one#t"', 'Other')}`);
  expect(outline(expand(toc).entries)).toBe('Label(Other)');
});

test('a nested master is a part, in its own order, and a file listed twice is there twice', () => {
  const { entries } = expand(listing('part'), {
    part: master('Part', ['two', 'one', 'two'].map((file) => listing(file)).join('')),
  });
  expect(outline(entries)).toBe('Part(Two, One(Section), Two)');
  expect(entries[0].kind).toBe('part');
  expect(entries[0].attributes.uri).toBeUndefined();
});

test("a nested master's own text is the page of its part", () => {
  const { entries } = expand(listing('part'), {
    part: master('Part', entryXml('uri="/part"', 'Part') + listing('two')),
  });
  expect(outline(entries)).toBe('Part(Two)');
  expect(entries[0]).toMatchObject({ kind: 'part', path: 'part' });
});

test('a missing file is a warning on the master that lists it, and the chapters below it stay', () => {
  const { entries, problems } = expand(listing('part'), { part: master('Part', listing('gone', listing('two'))) });
  expect(outline(entries)).toBe('Part(Two)');
  expect(problems).toMatchObject([
    { file: 'part', severity: 'warning', code: 'missing-file', message: expect.stringContaining('gone') },
  ]);
});

test('a part whose only chapter is displaced is left out, with no second warning', () => {
  const toc = entryXml('kind="part"', 'Part', listing('displaced'));
  expect(expand(toc, { displaced: { outputs: [], contributions: [] } })).toMatchObject({ entries: [], problems: [] });
});

test('a cycle is cut and reported with its path', () => {
  const { entries, problems } = expand(listing('a'), { a: master('A', listing('top') + listing('two')) });
  expect(outline(entries)).toBe('A(Two)');
  expect(problems).toMatchObject([{ file: 'a', code: 'cycle', message: expect.stringContaining('top > a > top') }]);
});

test('masters that nest too deep are reported', () => {
  const chain = Array.from({ length: 40 }, (_, n) => [`m${n}`, master('M', listing(`m${n + 1}`))]);
  expect(expand(listing('m0'), Object.fromEntries(chain)).problems).toMatchObject([{ code: 'too-large' }]);
});

test("a title takes the master's keys, and keeps its own text for those not defined", () => {
  const title = '<cw:key name="product">it</cw:key> and <cw:key name="constructor">more</cw:key>';
  const { entries } = expand(listing('k'), { k: recordOf(entryXml('uri="/k"', title)) }, { product: 'A<B' });
  expect(entries).toMatchObject([{ title: 'A<B and more', content: ['<title>A&lt;B and more</title>'] }]);
});

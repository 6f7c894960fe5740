import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';
import { findBookRow } from '../../src/catalog/tables/books.js';
import { entriesXml, pagesOf } from '../../src/catalog/tables/toc-rows.js';
import { commitDrops } from '../../src/store/commit/commit-drops.js';
import { transact } from '../../src/store/commit/transact.js';
import { LibraryQueries } from '../../src/store/queries/library-queries.js';
import { toRow } from '../../src/toc/entry-rows.js';
import { expandEntry } from '../../src/toc/in-book/expand-entry.js';
import { readOutline } from '../../src/toc/in-book/outline.js';
import { tempFolder } from '../support/folders.js';
import { entryXml, listing, recordOf } from '../toc/records.js';

const TOP = 'm0';
const CHAPTERS = [...'abcdefghijklmnop'];

/** A catalog that takes records with no transform. A record of `undefined` removes its drop. */
function openLibrary() {
  const data = tempFolder();
  const catalog = new Catalog(join(data, 'catalog.db'));
  onTestFinished(() => catalog.close());
  const store = { catalog, data, library: data };
  const records = new Map();
  let seen = 0;
  const commit = (changes) => {
    const each = Object.entries(changes);
    const removals = each.filter(([file, record]) => !record && records.delete(file)).map(([file]) => file);
    const updates = each.flatMap(([file, record]) => {
      if (!record) return [];
      records.set(file, record);
      const hash = String(++seen);
      const success = { digest: hash, record, locations: [] };
      return { file, stamp: '1', inode: hash, hash, optionsId: '', seen, root: '', collation: 'natural', success };
    });
    return transact(store, (one) => commitDrops(one, updates, removals), { durable: false });
  };
  return { catalog, records, commit, queries: new LibraryQueries(store) };
}

/** The book with each top-level entry expanded whole, as one row. */
function plainBook(records) {
  const [master] = records.get(TOP).contributions;
  const expanded = master.entries.map((entry) => expandEntry(entry, TOP, master, (file) => records.get(file)));
  const rows = expanded.flatMap(({ entries }) => entries.map((entry) => ({ ...toRow(entry, ''), owner: TOP })));
  const outline = readOutline(rows);
  return {
    xml: rows.map(({ xml }) => xml).join(''),
    entries: outline.entries.map((entry) => JSON.stringify(entry)),
    places: outline.places,
    pages: rows.flatMap(({ pages }) => pages.map(({ path }) => path)),
    chapters: rows.reduce((sum, { chapters }) => sum + chapters, 0),
    problems: expanded.flatMap(({ problems }) => [...new Set(problems.map(({ file, message }) => file + message))]),
    proposing: expanded.flatMap(({ metadataList }) => metadataList.map(({ file }) => file)),
  };
}

const readingOf = ({ master, scope, headings }) => [master, scope, [...headings.keys()]];

const rarely = (...values) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant('') }, { weight: 1, arbitrary: fc.constantFrom(...values) });

function masterOf(name, numbered) {
  const marks = rarely('cw:toc="no"', 'kind="part"', 'cw:scope="s."', ...(numbered ? ['cw:counter="chapter"'] : []));
  const { items } = fc.letrec((tie) => ({
    items: fc.array(tie('item'), { minLength: 1, maxLength: 4 }).map((each) => each.join('')),
    item: fc.oneof(
      { maxDepth: 3 },
      { weight: 6, arbitrary: tie('reference').map((make) => make('')) },
      { weight: 4, arbitrary: fc.tuple(tie('reference'), tie('items')).map(([make, inside]) => make(inside)) },
      { weight: 1, arbitrary: tie('items').map((inside) => entryXml('kind="part"', 'Part', inside)) },
      { weight: 1, arbitrary: tie('items').map((inside) => entryXml(`uri="/${name}"`, name, inside)) },
    ),
    reference: fc
      .tuple(fc.constantFrom(...CHAPTERS, 'm1', 'm2'), marks, rarely('title', 'section', 'text'))
      .map(([file, attributes, extra]) => (inside) => {
        const section = entryXml(`uri="/${file}#own"`, 'Own');
        const first = { title: '<title>Label</title>', section, text: 'Text', '': '' }[extra];
        return `<toc-entry cw:file="${file}" ${attributes}>${first}${inside}</toc-entry>`;
      }),
  }));
  const metadata = { title: `<title>${name}</title>` };
  return items.map((toc) => recordOf(toc, { role: 'master', book: name, metadata }));
}

function chapterOf(name, numbered) {
  const [counter, below] = numbered ? ['cw:counter="chapter"', 'cw:counter="."'] : ['', ''];
  return fc.tuple(fc.nat(2), rarely('two', 'none', 'outside')).map(([sections, shape]) => {
    const inside = [1, 2].slice(0, sections).map((n) => entryXml(`uri="/${name}#s${n}" ${below}`, `S${n}`));
    const own = entryXml(`uri="/${name}" ${counter}`, `${name}${sections}`, inside.join(''));
    const outside = entryXml('uri="https://example.com/"', 'Outside');
    const toc = { two: own + entryXml(`uri="/${name}2"`, 'Second'), none: '', outside, '': own }[shape];
    return recordOf(toc, { book: 'unlisted' });
  });
}

test.each([false, true])(
  'placing only the slots that changed gives the whole entry (numbered: %s)',
  async (numbered) => {
    const recordFor = (name) => (name.length === 1 ? chapterOf : masterOf)(name, numbered);
    const change = fc
      .constantFrom(...CHAPTERS, 'm1', 'm2')
      .chain((name) => fc.tuple(fc.constant(name), fc.option(recordFor(name), { nil: undefined, freq: 3 })));
    const batch = (minLength, maxLength) => fc.array(change, { minLength, maxLength }).map(Object.fromEntries);
    const story = fc.tuple(recordFor(TOP), batch(10, 30), fc.array(batch(1, 3), { minLength: 10, maxLength: 10 }));
    const { catalog, records, commit, queries } = openLibrary();

    const play = async ([master, first, later]) => {
      await commit(Object.fromEntries([...records.keys()].map((file) => [file, undefined])));
      for (const changes of [{ ...first, [TOP]: master }, ...later]) {
        await commit(changes);
        const plain = plainBook(records);
        const entries = (offset, limit) => queries.toc(TOP, { offset, limit })?.entries ?? [];
        const column = (sql) => catalog.column(sql, TOP).sort();
        expect({
          xml: entriesXml(catalog, TOP).reduce((text, { xml }) => text + xml, ''),
          entries: entries(0, -1),
          second: entries(1, 1),
          total: findBookRow(catalog, TOP)?.total ?? 0,
          chapters: findBookRow(catalog, TOP)?.chapters ?? 0,
          pages: pagesOf(catalog, TOP).map(({ path }) => path),
          problems: column(`SELECT file || message FROM problems WHERE scope LIKE 'listing:' || ? || '%'`),
          proposing: column('SELECT file FROM metadata_candidates WHERE owner = ? AND NOT master'),
          rows: [...plain.places.keys()].map((path) => queries.placeOf(path, TOP).row),
          readings: [...plain.places.keys()].map((path) => readingOf(queries.readingInBook(TOP, path))),
        }).toEqual({
          xml: plain.xml,
          entries: plain.entries,
          second: plain.entries.slice(1, 2),
          total: plain.entries.length,
          chapters: plain.chapters,
          pages: plain.pages,
          problems: plain.problems.sort(),
          proposing: plain.proposing.sort(),
          rows: [...plain.places.values()].map(({ row }) => row),
          readings: [...plain.places.keys()].map((path) => readingOf(queries.inBook(TOP, path))),
        });
      }
    };
    const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 15)];
    await fc.assert(fc.asyncProperty(story, play), { seed, numRuns, endOnFailure: true });
  },
);

test.each([
  ['below a first chapter', (listed) => ({ [TOP]: listing('c0', listed) })],
  ['in a listed master', (listed) => ({ [TOP]: listing('m1'), m1: listed })],
])('a chapter that comes, changes or goes %s costs the same however many are beside it', async (_, mastersOf) => {
  const statementsFor = async (size) => {
    const { catalog, commit } = openLibrary();
    const names = Array.from({ length: size }, (_, index) => `c${index}`);
    const chapter = (name, title = name) => recordOf(entryXml(`uri="/${name}"`, title));
    const masters = Object.entries(mastersOf(names.slice(1).reduce((toc, name) => toc + listing(name), '')));
    await commit({
      ...Object.fromEntries(masters.map(([file, toc]) => [file, recordOf(toc, { role: 'master' })])),
      ...Object.fromEntries(names.filter((name) => name !== 'c7').map((name) => [name, chapter(name)])),
    });
    let statements = 0;
    for (const method of ['get', 'all', 'value', 'column', 'run']) {
      catalog[method] = (...values) => ++statements && Catalog.prototype[method].apply(catalog, values);
    }
    for (const c7 of [chapter('c7'), chapter('c7', 'Corrected'), undefined]) await commit({ c7 });
    return statements;
  };
  expect(await statementsFor(200)).toBe(await statementsFor(20));
});

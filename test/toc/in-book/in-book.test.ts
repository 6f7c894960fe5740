import { expect, test } from 'vitest';
import { joinRows } from '../../../src/toc/entry-rows.js';
import { isExcluded, readFilter } from '../../../src/toc/in-book/conditions.js';
import { readOutline } from '../../../src/toc/in-book/outline.js';
import { placeEntries } from '../../../src/toc/place-entries.js';
import { parseXml } from '../../../src/xml/parse-xml.js';
import { entryXml, listing, recordOf } from '../records.js';

const filterXml = (props, more = '') =>
  `<cw:filter xmlns:cw="urn:catchword" attributes="os product" ${more}>${props.map((prop) => `<cw:prop ${prop}/>`).join('')}</cw:filter>`;
const filterOf = (props, more = '') => readFilter(parseXml(filterXml(props, more), { file: 'filter' }).root);
const ONLY_SAIL = ['att="os" action="exclude"', 'att="os" val="sail" action="include"'];
const when = (os) => `cw:if='[{"os":"${os}"}]'`;
const chapter = (name, more = '', inside = '', title = name) =>
  recordOf(entryXml(`uri="/${name}" ${more}`, title, inside));

/** The book of a master whose entries are `toc`. */
function book(toc, records, settings = {}) {
  const master = recordOf(toc, { role: 'master', ...settings });
  const contributions = Object.keys(records).flatMap((file) => records[file].contributions);
  const placements = placeEntries('master', master, {
    find: (file) => records[file],
    findTargets: (_, id) => contributions.filter(({ targets }) => targets?.[id]),
    joins: () => undefined,
    wanted: () => true,
  });
  const rows = placements.flatMap((one) => one.rows);
  const { entries, places } = readOutline(joinRows(rows).map(({ json }) => ({ owner: 'master', json })));
  return { rows, entries, places, line: lineOf(entries), problems: placements.flatMap((one) => one.problems) };
}

function lineOf(entries) {
  const one = ({ label, title, children }) =>
    [label, title].filter(Boolean).join(' ') + (children.length > 0 ? `(${lineOf(children)})` : '');
  return entries.map(one).join(', ');
}

test('an element is left out where every value of one attribute or group is excluded', () => {
  const profile = [filterOf(ONLY_SAIL, 'separator=";"')];
  const excluded = (filters, ...list) => list.map((values) => isExcluded(values, filters));
  expect(excluded(profile, { os: 'steam' }, { os: 'steam;sail' }, { os: '' }, { product: 'x' })).toEqual([
    true,
    false,
    false,
    false,
  ]);

  const groups = [
    filterOf(['att="hull" val="oak" action="exclude"', 'att="product" val="mast" action="exclude"'], 'groups="true"'),
  ];
  const products = ['hull(oak) rig(gaff)', 'hull(oak elm)', 'hull(oak) hull(elm)', 'mast(pine)', 'oak'];
  expect(excluded(groups, ...products.map((product) => ({ product })))).toEqual([true, false, false, true, false]);

  const byDefault = [filterOf(['action="exclude"', 'att="os" action="include"'])];
  expect(excluded(byDefault, { product: 'x' }, { os: 'x' }, { id: 'x' })).toEqual([true, false, false]);
});

test('filters hold for entries, branches and phrases, and numbers follow what is left', () => {
  const numbered = 'cw:counter="chapter"';
  const sections =
    entryXml(`uri="#a" cw:counter="." ${when('steam')}`, 'Stoking') + entryXml('uri="#b" cw:counter="."', 'Hoisting');
  const records = {
    boiler: chapter('boiler', `${numbered} ${when('steam')}`),
    quay: chapter('quay', numbered, sections, 'Under <cw:if os="sail">sail</cw:if> <cw:if os="steam">steam</cw:if>'),
    tables: chapter('tables', 'cw:counter="appendix" cw:format="A"'),
  };
  const toc = listing('boiler') + listing('quay') + listing('tables');
  const sail = book(toc, records, { filters: [filterOf(ONLY_SAIL)] });
  expect([sail.line, sail.problems]).toEqual(['1 Under sail(1.1 Hoisting), A tables', []]);

  const branch = book(listing('boiler') + listing('quay', filterXml(ONLY_SAIL)), records);
  expect(branch.line).toBe('1 boiler, 2 Under sail(2.1 Hoisting)');
  expect([...branch.places.values()].map(({ filters }) => filters !== undefined)).toEqual([false, true]);

  const whole = book(toc, records, { cure: 'set profile.os' });
  expect(whole.line).toBe('1 boiler, 2 Under sail steam(2.1 Stoking, 2.2 Hoisting), A tables');
  expect(whole.problems).toMatchObject([
    { file: 'quay', code: 'no-conditions', message: expect.stringMatching(/by os.*set profile.os/) },
  ]);
});

test("a chapter's arrival renumbers the others and changes none of their rows", () => {
  const [one, two] = ['one', 'two'].map((name) => chapter(name, 'cw:counter="chapter"'));
  const [before, after] = [{ two }, { one, two }].map((records) => book(listing('one') + listing('two'), records));
  expect([before.line, after.line]).toEqual(['1 two', '1 one, 2 two']);
  expect(after.rows[1]).toEqual(before.rows[0]);
});

test('series run through parts, start afresh where asked, and give way to a stated label', () => {
  const records = { a: chapter('a', 'cw:counter="chapter"'), b: chapter('b', 'cw:counter="chapter" cw:label="X"') };
  const part = (more, inside) => entryXml(`cw:counter="part" cw:format="I" ${more}`, 'Part', inside);
  const toc =
    part('', listing('a') + listing('b')) + part('cw:restart="true"', listing('a')) + part('', listing('a')).repeat(2);
  expect(book(toc, records).line).toBe('I Part(1 a, X b), II Part(1 a), III Part(3 a), IV Part(4 a)');
  expect(
    book('<toc-entry cw:file="a" cw:counter="appendix" cw:format="A"/>'.repeat(27), records).entries.at(-1).label,
  ).toBe('AA');
});

test('an entry that is out of the TOC keeps its page, and those below it take its place', () => {
  const records = { a: chapter('a', '', entryXml('uri="#s"', 'Section')), b: chapter('b'), c: chapter('c') };
  const { line, rows, places } = book(
    `<toc-entry cw:file="a" cw:toc="no">${listing('b')}${listing('c')}</toc-entry>`,
    records,
  );
  expect(line).toBe('b, c');
  expect(rows).toMatchObject([{ total: 2, pages: [{ path: 'a' }, { path: 'b' }, { path: 'c' }] }]);
  expect(rows[0].xml.match(/uri="[^"]*"/g)).toEqual(['uri="/b"', 'uri="/c"']);
  expect(places.get('a').children.map(({ path }) => path)).toEqual(['b', 'c']);
});

test('a title takes scoped keys and targets, and only plain inline markup reaches its HTML', () => {
  const title = `<cw:inline name="code"> &lt;b&gt; </cw:inline> <cw:inline name="script">of</cw:inline>
    <cw:key name="boat">?</cw:key> <cw:key name="sea">?</cw:key>, <cw:ref id="far">?</cw:ref> <cw:ref id="none">lost</cw:ref>`;
  const targets = {
    far: [
      { inline: 'em', text: 'R&D' },
      { ref: 'far', text: '!' },
    ],
  };
  const records = { a: chapter('a', '', '', title), b: recordOf('', { targets }) };
  const keys = { 'x.y.boat': 'Gull', 'x.y.sea': 'inner', 'x.sea': 'outer' };
  expect(book('<toc-entry cw:file="a" cw:scope="x.y."/>', records, { keys }).entries).toMatchObject([
    {
      title: '<b> of Gull outer, R&D! lost',
      titleHtml: '<code>&lt;b&gt;</code> of Gull outer, <em>R&amp;D</em>! lost',
    },
  ]);
});

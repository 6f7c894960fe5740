import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { transformDrop } from '../../src/transform/transform-drop.js';
import { transformMany } from '../../src/transform/transform-many.js';
import { escapeAttribute } from '../../src/xml/tree/write.js';
import { engine } from '../../src/xslt/engine.js';
import { SAMPLES } from '../formats/samples.js';
import { workerConfig } from './worker-config.js';

afterEach(() => vi.restoreAllMocks());

/** Transforms the XML files together, checks each result against that of the file alone, and counts the engine's calls. */
function compare(drops, paramsOf = (_file) => ({})) {
  const files = Object.fromEntries(Object.entries(drops).map(([file, text]) => [`inbox/${file}`, text]));
  const config = { ...workerConfig(files), staging: undefined };
  const ask = (question) => (question.entitySources ? [] : {});
  const jobs = Object.keys(drops)
    .filter((file) => !file.endsWith('.ditaval'))
    .map((file) => ({ file, options: { params: paramsOf(file), collation: 'natural' } }));
  const spy = vi.spyOn(engine, 'transform');
  const tasks = jobs.map((input) => ({ input, ask }));
  const results = [...transformMany(tasks, config)];
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  const timeless = ({ fresh: _, ...result }) => JSON.stringify(result);
  expect(results.map(timeless)).toEqual(jobs.map((job) => timeless(transformDrop(job, config, ask))));
  return { results, calls };
}

const bare = (title, more = '') => `<document${more}><metadata><title>${title}</title></metadata></document>`;
const map = (href) => `<map><title>Map</title><mapref href="keys.ditamap"/><topicref href="${href}"/></map>`;

test.each(['native', 'jats', 'bits', 'docbook', 'tei', 'dita', 'xhtml'])(
  'three %s drops take one call of the engine, and give what each gives alone',
  (format) => {
    const drops = Object.fromEntries(
      ['a/one.xml', 'b/two #2.xml', 'thrée.xml'].map((file, index) => [
        file,
        SAMPLES[format].replace('seeTitle', `Title ${index}`).replace('<issue>2', `<issue>${index + 1}`),
      ]),
    );
    const { results, calls } = compare(drops);
    expect(results.map(({ success }) => success.record.contributions[0].entries[0].title)).toEqual([
      'Title 0',
      'Title 1',
      'Title 2',
    ]);
    expect(calls).toBe(1);
  },
);

test('drops with other formats or parameters are run apart, and the results keep their order', () => {
  const drops = {
    'a.xml': SAMPLES.docbook,
    'b.xml': bare('B'),
    'c.xml': SAMPLES.docbook,
    'd.png': '',
    'e.xml': bare('E'),
  };
  expect(compare(drops).calls).toBe(2);
  expect(compare(drops, (file) => (file === 'c.xml' ? { order: 'title' } : {})).calls).toBe(3);
});

test('a drop that fails costs the others nothing', () => {
  const outside = '<document><metadata><parent-uri>../up</parent-uri></metadata></document>';
  const { results } = compare({
    'a.xml': bare('A'),
    'b.xml': outside,
    'c.xml': '<docu',
    'd.xml': bare('D'),
    'e.xml': bare('E'),
  });
  expect(results.map(({ failure }) => failure?.code)).toEqual([
    undefined,
    'outside-library',
    'not-well-formed',
    undefined,
    undefined,
  ]);
});

test('each drop that reads a file depends on it, also where another of the group has read it', () => {
  const keys = '<map><keydef keys="k" href="one.dita"/></map>';
  const { results } = compare({
    'a.ditamap': map('one.dita'),
    'b.ditamap': map('two.dita'),
    'c.ditamap': map('c.ditamap'),
    'keys.ditamap': keys,
  });
  for (const { dependencies } of results.slice(0, 3))
    expect(dependencies.map(({ target }) => target)).toContain('keys.ditamap');
});

test('a file name that XML cannot hold is refused as it is alone', () => {
  const { results } = compare({ 'a.xml': bare('A'), 'b\uFFFF.xml': bare('B'), 'c.xml': bare('C') });
  expect(results.map(({ success }) => !!success)).toEqual([true, false, true]);
});

test('any text in a title, a sort key or a book comes out the same', () => {
  const pieces = [
    '<',
    '>',
    '&',
    '"',
    "'",
    ']]>',
    '\t',
    '\n',
    '\r',
    '\x7F',
    '\x85',
    '\xA0',
    '\u2028',
    '😀',
    '%41',
    '#',
    '!',
    '?',
    '{',
    'a',
    ' ',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }).map(escapeAttribute);
  const drop = fc.tuple(text, text, text).map(
    ([
      title,
      sort,
      book,
    ]) => `<document sort="${sort}" xml:lang="${sort}"><metadata><title>${title}<em>${sort}</em></title>
      <parent-uri>${book}</parent-uri><parent-title>${title}</parent-title></metadata>
      <section id="${book}"><title>${title}</title></section></document>`,
  );
  const drops = Object.fromEntries(
    fc.sample(drop, { seed: 1, numRuns: 150 }).map((xml, index) => [`${index}.xml`, xml]),
  );
  expect(compare(drops).calls).toBeLessThan(40);
});

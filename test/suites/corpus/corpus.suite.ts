import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isXmlName } from '../../../src/formats/extensions.js';
import { parseXml } from '../../../src/xml/parse-xml.js';
import { textOf } from '../../../src/xml/tree/tree.js';
import { builtInsFor, descendantsOf, fragmentsIn, idsIn } from '../../formats/run-built-in.js';
import { readFiles, tempFolder } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

const CORPUS = fileURLToPath(new URL('../../../../shared/corpus', import.meta.url));
const ABSENT = !existsSync(CORPUS);
if (ABSENT) console.warn(`Skipped: there is no corpus in ${CORPUS}`);
const { compare, servedBooks } = ABSENT ? {} : await import(pathToFileURL(join(CORPUS, 'check.mjs')).href);

const ENCODINGS = 'encodings-w3c-xmlconf';
const SETS = ABSENT ? [] : readdirSync(CORPUS).filter((name) => existsSync(join(CORPUS, name, 'inbox')));
const BOOK_SETS = SETS.filter((name) => name !== ENCODINGS);
const CHECKED_SETS = SETS.filter((name) => existsSync(join(CORPUS, name, 'expected.json')));

const dropsOf = (set) => readFiles(join(CORPUS, set, 'inbox'), null);
const expectedOf = (set) => JSON.parse(readFileSync(join(CORPUS, set, 'expected.json'), 'utf8'));
const squeeze = (text) => text.replace(/\s+/g, '');

describe.each(BOOK_SETS)('%s', (set) => {
  test('gives the expected books, well-formed and whole, at once or file by file', { timeout: 300_000 }, async () => {
    const drops = dropsOf(set);
    const site = makeSite(drops);
    const service = await site.serve();
    const served = await servedBooks(service.url);
    if (CHECKED_SETS.includes(set)) expect(compare(expectedOf(set), served)).toEqual([]);
    expect((await service.problems()).filter(({ severity }) => severity === 'error')).toEqual([]);

    const library = site.files();
    const { books } = await service.json('/books');
    const assembled = await Promise.all(books.map(({ uri }) => service.text(`/books/${encodeURIComponent(uri)}`)));
    const folder = tempFolder({ ...assembled });
    const documents = Object.keys(library).filter(isXmlName);
    xmllint(
      ...documents.map((path) => join(site.library, path)),
      ...assembled.map((_, index) => join(folder, `${index}`)),
    );

    for (const file of served.flatMap(({ byFile }) => [...byFile.keys()])) {
      expect(lostText(drops[file].toString(), library[file]), file).toEqual([]);
    }

    const piecemeal = makeSite();
    const other = await piecemeal.serve();
    const files = Object.keys(drops);
    const [shuffled] = fc.sample(fc.shuffledSubarray(files, { minLength: files.length }), { seed: 1, numRuns: 1 });
    for (const file of shuffled) {
      piecemeal.drop({ [file]: drops[file] });
      await other.sync();
    }
    expect(piecemeal.files()).toEqual(library);
    expect(new Set(await other.problems())).toEqual(new Set(await service.problems()));
  });

  test('gives the same results from the whole tree, and pages with each fragment as an id', () => {
    const inbox = join(CORPUS, set, 'inbox');
    for (const [file, bytes] of Object.entries(dropsOf(set)).filter(([file]) => isXmlName(file))) {
      const { results, page } = builtInsFor(bytes, { file, inbox });
      const skipped = results();
      expect(skipped, file).toEqual(results({ skips: false }));
      if (skipped.length === 1 || skipped.join('').includes('cw:role="master"')) continue;

      const html = page();
      const ids = idsIn(html);
      expect(ids, file).toEqual([...new Set(ids)]);
      expect(ids, file).toEqual(expect.arrayContaining(fragmentsIn(skipped)));
      const shown = squeeze(textOf(parseXml(html, { file }).root));
      const missing = proseOf(bytes.toString()).filter((text) => !shown.includes(text));
      expect(missing, file).toEqual([]);
    }
  });
});

test.skipIf(ABSENT)('all sets in one inbox give the expected books', async () => {
  const service = await makeSite(Object.assign({}, ...SETS.map(dropsOf))).serve();
  const served = await servedBooks(service.url);
  expect(CHECKED_SETS).toHaveLength(8);
  expect(CHECKED_SETS.flatMap((set) => compare(expectedOf(set), served))).toEqual([]);
});

test.skipIf(ABSENT)('with order=title, the encyclopedia has its 60 entries under their short titles', async () => {
  const drops = dropsOf('tei-rdcr');
  const service = await makeSite(drops).serve(['--param', 'order=title']);
  const shortTitles = Object.values(drops).map((bytes) => {
    const titles = descendantsOf(parseXml(bytes.toString(), { file: 'entry' }).root);
    const short = titles.find(
      ({ local, attributes }) => local === 'title' && attributes.some(({ value }) => value === 'short'),
    );
    return textOf(short).replace(/\s+/g, ' ').trim();
  });
  expect(shortTitles).toHaveLength(60);
  expect(await service.titles('countries')).toEqual(shortTitles.sort(new Intl.Collator('en').compare));
});

test.skipIf(ABSENT)('one document in six encodings gives one text', async () => {
  const stylesheet = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/"><text><xsl:value-of select="."/></text></xsl:template></xsl:stylesheet>`;
  const site = makeSite(dropsOf(ENCODINGS), { 'xsl/text.xsl': stylesheet });
  const unknown = await site.build();
  expect(unknown.problems.map(({ code }) => code)).toEqual(Array(6).fill('unknown-format'));

  expect((await site.build('--stylesheet', 'xsl/text.xsl')).problems).toEqual([]);
  const texts = Object.entries(site.files()).flatMap(([path, text]) => (isXmlName(path) ? text : []));
  expect(texts).toEqual(Array(6).fill(texts[0]));
  expect(texts[0]).toMatch(/\p{Script=Han}/u);
  expect(texts[0]).not.toContain('\ufffd');
});

/** It exits with 0 after a namespace error, so any message fails, save that two chapters of a book share an id. */
function xmllint(...paths) {
  const output = execFileSync('sh', ['-c', 'xmllint --noout --nonet "$@" 2>&1', 'xmllint', ...paths], {
    encoding: 'utf8',
  });
  expect(output.replace(/^.*validity error : ID \S+ already defined\n.*\n.*\n/gm, '')).toBe('');
}

/** The runs of text between a file's tags and references, found without Catchword's own parser. */
function textRuns(xml) {
  return xml
    .replace(
      /<!\[CDATA\[.*?\]\]>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>|<\?.*?\?>|<(?:[^>"']|"[^"]*"|'[^']*')*>|&[^;]*;/gs,
      '>',
    )
    .split('>')
    .map(squeeze)
    .filter(Boolean);
}

/** The runs that the published text lacks, or has out of order. */
function lostText(original, published) {
  const text = squeeze(textOf(parseXml(published, { file: 'published' }).root));
  let from = 0;
  return textRuns(original).filter((run) => {
    const at = text.indexOf(run, from);
    if (at >= 0) from = at + run.length;
    return at < 0;
  });
}

/** The runs of text in paragraphs, outside comments, editors' notes, metadata and index terms. */
function proseOf(xml) {
  const body = xml.replace(
    /<!--.*?-->|<(teiHeader|front|book-meta|book-part-meta|prolog|indexterm|index|tex-math|remark|draft-comment|required-cleanup)(?: [^>]*[^/])?>.*?<\/\1>/gs,
    '<x/>',
  );
  return [...body.matchAll(/<(p|para)[ >].*?<\/\1>/gs)].flatMap(([paragraph]) => textRuns(paragraph));
}

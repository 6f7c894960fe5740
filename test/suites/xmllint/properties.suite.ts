import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { parseXml } from '../../../src/xml/parse-xml.js';
import { textOf } from '../../../src/xml/tree/tree.js';
import { attempt, meaningOf, read } from '../../xml/harness.js';
import { FIXTURES, MAIN, mutants, mutantsOf } from '../../xml/mutants.js';
import { withEntities, withIncludes } from './documents.js';
import { canonicalize, xmllint } from './xmllint.js';

// Each case starts a process or two.
vi.setConfig({ testTimeout: 600_000 });

const seed = Number(process.env.SEED ?? 1);
const meaningOfCanonical = ({ output }) => meaningOf(parseXml(output.toString(), { file: 'xmllint' }).root);

/** Leaves out complaints that are not about being well-formed: an id used twice, a namespace that is no URI. */
const faultsIn = (text) =>
  xmllint(['--noout', '-'], { input: text }).faults.filter((fault) => !/validity|xml:id|xmlns(:\S+)?: '/.test(fault));

test.each([
  ['entities and attribute defaults', withEntities],
  ['XIncludes', withIncludes],
])('%s expand to what xmllint makes of them', (_, documents) => {
  const property = fc.property(documents, (files) => {
    const theirs = canonicalize(files, MAIN);
    expect(theirs.status, theirs.messages).toBe(0);
    const ours = read(files[MAIN], files);
    expect(meaningOf(ours.root)).toEqual(meaningOfCanonical(theirs));
    expect(faultsIn(ours.text)).toEqual([]);
  });
  fc.assert(property, { seed, numRuns: 500 });
});

test('whatever is read of a damaged file is well-formed', () => {
  let checked = 0;
  const property = fc.property(mutants, (files) => {
    const { result } = attempt(() => read(files[MAIN], files));
    if (!result) return;
    expect(faultsIn(result.text)).toEqual([]);
    checked++;
  });
  fc.assert(property, { seed, numRuns: 4000 });
  expect(checked).toBeGreaterThan(400);
});

// Of the other fixtures, xmllint lets pass what the specifications forbid: bad bytes in included text, say.
test('a damaged file that xmllint reads without a word gives the same', () => {
  let compared = 0;
  const property = fc.property(mutantsOf([FIXTURES.markup, FIXTURES.entities]), (files) => {
    // xmllint takes a NUL for the end of the file.
    if (Object.values(files).some((content) => Buffer.from(content).includes(0))) return;
    const theirs = canonicalize(files, MAIN);
    if (theirs.status !== 0 || theirs.messages !== '') return;
    expect(meaningOf(read(files[MAIN], files).root)).toEqual(meaningOfCanonical(theirs));
    compared++;
  });
  fc.assert(property, { seed, numRuns: 2000 });
  expect(compared).toBeGreaterThan(100);
});

const ENCODINGS = `UTF-8 UTF-16 UTF-16LE UTF-16BE US-ASCII ISO-8859-1 ISO-8859-2 ISO-8859-5 ISO-8859-7 ISO-8859-9
  ISO-8859-15 windows-1250 windows-1251 windows-1252 windows-1256 KOI8-R macintosh Shift_JIS EUC-JP ISO-2022-JP GB2312
  GBK GB18030 Big5 EUC-KR`.split(/\s+/);
const WORDS = 'tide marée Straße “neap” € œuvre příliv gelgit-ğ прилив παλίρροια مد 潮汐 しお シオ 조수 𝄞'.split(' ');

test.each(ENCODINGS)('text that xmllint saves as %s is read back', (encoding) => {
  const property = fc.property(fc.array(fc.constantFrom(...WORDS), { minLength: 1 }), (words) => {
    const text = words.join(' ');
    const { output } = xmllint(['--encode', encoding, '-'], { input: `<p>${text}</p>` });
    expect(textOf(read(output).root)).toBe(text);
  });
  fc.assert(property, { seed, numRuns: 10 });
});

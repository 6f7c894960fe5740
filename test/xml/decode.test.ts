import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { peekXml } from '../../src/xml/peek-xml.js';
import { textOf } from '../../src/xml/tree/tree.js';
import { problemOf, read } from './harness.js';

const WESTERN = 'Marée “basse” – 5 €';
const JAPANESE = '潮の満ち引き';
const declared = (label, text) => `<?xml version="1.0" encoding="${label}"?>\n<p k="${text}">\n${text}</p>`;
const latin1 = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', 'utf8', true, `${WESTERN} 𝄞`],
  ['UTF-16', 'utf16le', true, `${JAPANESE} 𝄞`],
  ['UTF-16', 'utf16be', true, `${JAPANESE} 𝄞`],
  ['UTF-16', 'utf16le', false, JAPANESE],
  ['UTF-16', 'utf16be', false, JAPANESE],
  ['UTF-32', 'utf32le', true, JAPANESE],
  ['UTF-32', 'utf32be', false, JAPANESE],
  ['ISO-8859-1', 'latin1', false, 'Marée, Straße'],
  ['windows-1252', 'windows-1252', false, WESTERN],
  ['ISO-8859-15', 'iso-8859-15', false, 'œuvre €'],
  ['windows-1251', 'windows-1251', false, 'прилив'],
  ['Shift_JIS', 'shift_jis', false, JAPANESE],
  ['EUC-JP', 'euc-jp', false, JAPANESE],
  ['GB18030', 'gb18030', false, '潮汐 \uFFFD'],
  ['Big5', 'big5', false, '潮汐'],
  ['EUC-KR', 'euc-kr', false, '조수'],
  // Labels that are wrong.
  ['ISO-8859-1', 'windows-1252', false, WESTERN],
  ['windows-1252', 'latin1', false, 'Marée, Straße'],
  ['ISO-8859-1', 'utf8', true, WESTERN],
  ['UTF-8', 'utf16le', true, WESTERN],
  ['ISO-8859-1', 'utf8', false, WESTERN],
  ['UTF-16', 'utf8', false, WESTERN],
])('a file declared as %s and saved as %s (BOM: %s) reads as a clean one', (label, actual, addBOM, text) => {
  const bytes = iconv.encode(declared(label, text), actual, { addBOM });
  expect(read(bytes).text).toBe(declared('UTF-8', text));
  expect(peekXml(bytes).attributes).toEqual({ k: text });
});

test('ISO-2022-JP is read, though its bytes look like markup', () => {
  expect(read(declared('ISO-2022-JP', '\x1b$B$7$*<"\x1b(B')).text).toBe(declared('UTF-8', 'しお滋'));
});

test('windows-1252 that happens to be valid UTF-8 is read as declared', () => {
  expect(textOf(read(iconv.encode(declared('windows-1252', 'Fuß“'), 'windows-1252')).root)).toBe('\nFuß“');
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['blank lines before the declaration', (text) => `\r\n \n${text}`],
  ['a BOM and then a blank line', (text) => `\uFEFF\n${text}`],
  ['two BOMs', (text) => `\uFEFF\uFEFF${text}`],
])('a file with %s reads as a clean one', (_, save) => {
  const clean = declared('UTF-8', WESTERN);
  expect(read(save(clean))).toMatchObject({ text: clean, root: read(clean).root });
});

test.each([
  [latin1('<p>\ncaf\xe9 au lait</p>'), 2, 4, /0xE9 is not valid in the encoding UTF-8, which is assumed.*windows-1252/],
  [latin1(declared('UTF-8', 'a\x93b')), 2, 8, /0x93 is not valid in the encoding UTF-8, which is declared/],
  [latin1('\xef\xbb\xbf<p>\xe9 </p>'), 1, 4, /UTF-8, which its byte order mark says/],
  [latin1('<p>\xef\xbf\xbd\xff </p>'), 1, 5, /0xFF/],
  [latin1('<p/>\x93'), 1, 5, /0x93/],
  [latin1(declared('US-ASCII', 'a\xe9b')), 2, 8, /not valid in the encoding US-ASCII/],
  [latin1(declared('windows-1252', 'a\x81b')), 2, 8, /not valid in the encoding windows-1252/],
  [latin1(declared('Shift_JIS', 'a\x81 b')), 2, 8, /not valid in the encoding Shift_JIS/],
  [latin1(declared('ISO-2022-JP', 'a\xe9b')), 2, 8, /not valid in the encoding ISO-2022-JP/],
  [Buffer.from('\uFEFF<p>\uD800x</p>', 'utf16le'), 1, 4, /not valid in the encoding UTF-16LE/],
  [declared('tidal-7', 'a'), 1, 1, /"tidal-7" is not one that Catchword knows/],
  [declared('base64', 'a'), 1, 1, /"base64" is not one that Catchword knows/],
])('bytes that do not fit are a problem that names the cause (%#)', (bytes, line, column, message) => {
  expect(problemOf(bytes)).toMatchObject({
    code: 'bad-encoding',
    line,
    column,
    message: expect.stringMatching(message),
  });
});

test('a U+FFFD that the file really holds is kept', () => {
  expect(textOf(read('<p>\uFFFD</p>').root)).toBe('\uFFFD');
});

test.each(['utf8', 'utf16le', 'shift_jis'])('%s that is cut inside a character is half-written', (encoding) => {
  const bytes = iconv.encode(`<?xml version="1.0" encoding="${encoding}"?><p>潮`, encoding);
  expect(problemOf(bytes.subarray(0, -1)).message).toMatch(/ends early, in the middle of a character/);
});

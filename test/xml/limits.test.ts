import { expect, test } from 'vitest';
import { problemOf, read, times, XI } from './harness.js';

/** Entity n is `width` of entity n - 1. */
function ladder(leaf, height, { width = 10, kind = '', sign = '&' } = {}) {
  const rung = (n) => `<!ENTITY ${kind}e${n + 1} "${`${sign}e${n};`.repeat(width)}">`;
  return `<!ENTITY ${kind}e0 "${leaf}">${times(height, rung)}`;
}

function includeLadder(leaf, height, width = 10) {
  const rung = (n) => `<a ${XI}>${`<xi:include href="f${n}"/>`.repeat(width)}</a>`;
  const files = Object.fromEntries(Array.from({ length: height }, (_, n) => [`book/f${n + 1}`, rung(n)]));
  return [rung(height), { ...files, 'book/f0': leaf }];
}

const withSubset = (subset, body) => [`<!DOCTYPE a [${subset}]>\n${body}`];
const nested = (depth, inner = '') => '<a>'.repeat(depth) + inner + '</a>'.repeat(depth);

// Unchecked, each of these would take gigabytes or hours.
test.each([
  ['text', withSubset(ladder('ha', 12), '<a>&e12;</a>')],
  ['nothing', withSubset(ladder('', 30), '<a>&e30;</a>')],
  ['an attribute', withSubset(ladder('ha', 12), '<a k="&e12;"/>')],
  ['elements that are within the size limit', withSubset(ladder('<b/>', 7), '<a>&e7;</a>')],
  ['one long entity', withSubset(ladder('x'.repeat(1e5), 0), `<a>${'&e0;'.repeat(1e5)}</a>`)],
  ['a default', withSubset(`<!ATTLIST b k CDATA "${'x'.repeat(1e5)}">`, `<a>${'<b/>'.repeat(1e5)}</a>`)],
  [
    'white space that is collapsed',
    withSubset(`${ladder(' '.repeat(1e4), 3)}<!ATTLIST b k ID #IMPLIED>`, `<a>${'<b k="&e3;"/>'.repeat(1e5)}</a>`),
  ],
  ['parameter entities in values', withSubset(ladder('&a;'.repeat(10), 12, { kind: '% ', sign: '%' }), '<a/>')],
  [
    'parameter entities between declarations',
    withSubset(`${ladder('', 12, { kind: '% ', sign: '&#37;' })}%e12;`, '<a/>'),
  ],
  ['includes', includeLadder('<b/>', 12)],
  ['includes of many elements', includeLadder(`<b>${'<c/>'.repeat(1e4)}</b>`, 2)],
  ['includes of much text', includeLadder(`<b>${'x'.repeat(1e6)}</b>`, 3)],
])('a bomb of %s is refused', (_, [content, files]) => {
  expect(problemOf(content, files)).toMatchObject({ code: 'too-large', file: 'book/main.xml' });
});

test('a bomb is reported where the document sets it off', () => {
  expect(problemOf(...withSubset(ladder('ha', 12), '<a>\n  &e12;</a>'))).toMatchObject({
    line: 3,
    column: 3,
    message: expect.stringContaining('size limit of 64 MB'),
  });
});

test('a great expansion within the limits is read', () => {
  expect(read(...withSubset(ladder('ha', 6), '<a>&e6;</a>')).text).toBe(`<a>${'ha'.repeat(1e6)}</a>`);
});

test('the size limit holds for a file, for its expansion, and for all that its includes expand', () => {
  const options = { limits: { bytes: 1000, depth: 256 } };
  const sized = (bytes) => `<a>${'x'.repeat(bytes - 7)}</a>`;
  expect(problemOf(sized(1000), {}, options)).toBeUndefined();
  expect(problemOf(sized(1001), {}, options).message).toContain('the file is over the size limit of 1000 bytes');
  const [wide] = withSubset(ladder('潮'.repeat(40), 1), '<a>&e1;</a>');
  expect(problemOf(wide, {}, options).message).toContain('expanded and in UTF-8');
  const [swelling] = withSubset(ladder('x'.repeat(90), 1), '<a><b id="b"/>&e1;</a>');
  const pieces = `<a ${XI}><xi:include href="1" xpointer="b"/><xi:include href="2" xpointer="b"/></a>`;
  expect(problemOf(pieces, { 'book/1': swelling, 'book/2': swelling }, options).code).toBe('too-large');
});

test('elements nest 256 deep and no deeper', () => {
  expect(problemOf(nested(256))).toBeUndefined();
  expect(problemOf(nested(257))).toMatchObject({ code: 'too-deep', line: 1, column: 256 * 3 + 1 });
  expect(problemOf(nested(257), {}, { limits: { bytes: 1e6, depth: 257 } })).toBeUndefined();
});

test.each([
  ['elements around an entity', [nested(1e5, '&mdash;')]],
  ['elements, with those of an entity', withSubset(`<!ENTITY e "${nested(200)}">`, nested(200, '&e;'))],
  ['elements, with those of an include', [nested(200, `<xi:include ${XI} href="b"/>`), { 'book/b': nested(200) }]],
  ['entities', withSubset(ladder('x', 5000, { width: 1 }), '<a>&e5000;</a>')],
  ['parameter entities', withSubset(`${ladder('', 5000, { width: 1, kind: '% ', sign: '&#37;' })}%e5000;`, '<a/>')],
  ['includes', includeLadder('<b/>', 5000, 1)],
])('%s cannot nest past the limit', (_, [content, files]) => {
  expect(problemOf(content, files)).toMatchObject({ code: 'too-deep', message: expect.stringContaining('256') });
});

test('an xpointer of megabytes finds nothing', () => {
  const { warnings } = read(`<a ${XI}><xi:include xpointer="element(${'/1'.repeat(5e6)})"/></a>`);
  expect(warnings.map(({ code }) => code)).toEqual(['missing-file']);
});

import { expect, test, vi } from 'vitest';
import { ReadContext } from '../../src/xml/read-context.js';
import { attributeOf, textOf } from '../../src/xml/tree/tree.js';
import { problemOf, read } from './harness.js';

const withSubset = (subset, body) => `<!DOCTYPE a [${subset}]>\n${body}`;
const lentBy = (...paths) => ({ entitySources: () => paths });

test('the ISO, HTML and MathML entities need no DTD', () => {
  const { text } = read('<a k="&eacute;&QUOT;">&mdash;&nbsp;&InvisibleTimes;&Afr;&agr;&OHacgr;&b.alpha;&LT;</a>');
  expect(text).toBe('<a k="é&quot;">—\u00A0\u2062𝔄αΏ𝛂&lt;</a>');
});

test('all but the entities stays as it was written', () => {
  const around = (dash) => `<!-- &x; --><a  k = '&#233;&amp;'><![CDATA[&x;]]>${dash}<?i &x;?><b></b ></a>\n`;
  expect(read(around('&mdash;')).text).toBe(around('—'));
});

test.each([
  [
    'nest and hold markup',
    '<!ENTITY n "Neap"><!ENTITY t "<b k=\'&n;\'>&n;</b>">',
    '<a>&t;</a>',
    `<a><b k='Neap'>Neap</b></a>`,
  ],
  ['keep their first declaration', '<!ENTITY n "1"><!ENTITY n "2">', '<a>&n;</a>', '<a>1</a>'],
  ['come before the standard ones', '<!ENTITY mdash "--">', '<a>&mdash;</a>', '<a>--</a>'],
  ['resolve character references once', '<!ENTITY n "&#60;b/>&#38;#60;">', '<a>&n;</a>', '<a><b/>&#60;</a>'],
  ['cannot end an attribute', '<!ENTITY q "&#34;\'">', `<a k="&q;" l='&q;'/>`, `<a k="&quot;'" l='"&apos;'/>`],
  ['cannot join into "]]>"', '<!ENTITY n "]]">', '<a>&n;></a>', '<a>]]&gt;</a>'],
  ['may be declared by a parameter entity', '<!ENTITY % d "<!ENTITY n \'1\'>">%d;', '<a>&n;</a>', '<a>1</a>'],
  ['may look like the end of the subset', '<!-- ]> \' --><!ENTITY n "]>">', '<a>&n;</a>', '<a>]&gt;</a>'],
])('entities of the internal subset %s', (_, subset, body, text) => {
  expect(read(withSubset(subset, body)).text).toBe(text);
});

test('attribute defaults and types of the internal subset are written out', () => {
  const subset = '<!ENTITY n "x"><!ATTLIST b role CDATA "&n;" ids IDREFS #IMPLIED xmlns CDATA #FIXED "urn:b">';
  expect(read(withSubset(subset, '<a><b ids=" p\n q "/><b role="y"/></a>')).text).toBe(
    '<a><b ids="p q" role="x" xmlns="urn:b"/><b role="y" xmlns="urn:b"/></a>',
  );
});

test('an unparsed entity stays declared, since an attribute names it', () => {
  const files = { 'book/dtd/art.ent': '<!NOTATION png SYSTEM "image/png"><!ENTITY map SYSTEM "map.png" NDATA png>' };
  expect(read(withSubset('<!ENTITY % art SYSTEM "dtd/art.ent">%art;', '<a entityref="map"/>'), files).text).toBe(
    withSubset(
      '\n<!NOTATION png SYSTEM "image/png">\n<!ENTITY map SYSTEM "dtd/map.png" NDATA png>\n',
      '<a entityref="map"/>',
    ),
  );
});

test('.ent files are read from their own folder, in their own encoding, with conditional sections', () => {
  const files = {
    'common/all.ent': '<!ENTITY % draft "IGNORE"><!ENTITY % more SYSTEM "more%20names.ent">%more;',
    'common/more names.ent': Buffer.from(
      '<?xml encoding="ISO-8859-1"?><![%draft;[<!ENTITY n "draft">]]><![INCLUDE[<!ENTITY n "été">]]>',
      'latin1',
    ),
  };
  expect(read(withSubset('<!ENTITY % all SYSTEM "../common/all.ent">%all;', '<a>&n;</a>'), files).text).toBe(
    '<a>été</a>',
  );
});

test('an external entity comes in without its declaration and DOCTYPE', () => {
  const files = { 'book/b.xml': '\uFEFF<?xml version="1.0"?><!DOCTYPE b><b>&n;</b>!' };
  expect(read(withSubset('<!ENTITY n "1"><!ENTITY b SYSTEM "b.xml">', '<a>&b;</a>'), files)).toMatchObject({
    text: '<a><b>1</b>!</a>',
    inclusions: [{ path: 'book/b.xml', how: 'whole', root: 'b' }],
  });
});

test('a DTD in the inbox is read only for an entity that needs it', () => {
  const open = vi.fn(() => Buffer.from('<!ENTITY n "1">'));
  read('<!DOCTYPE a SYSTEM "a.dtd"><a>&amp;</a>', {}, { open });
  expect(open).not.toHaveBeenCalled();
  expect(read('<!DOCTYPE a SYSTEM "a.dtd"><a>&n;</a>', {}, { open }).text).toBe('<!DOCTYPE a SYSTEM "a.dtd"><a>1</a>');
});

test.each(['https://example.invalid/a', '//example.invalid/a', 'file:///a'])('%s is never opened', (url) => {
  const open = vi.fn();
  const subset = `<!ENTITY % p SYSTEM "${url}">%p;<!ENTITY e SYSTEM "${url}">`;
  const { root, warnings } = read(`<!DOCTYPE a SYSTEM "${url}" [${subset}]><a>&e;&mdash;</a>`, {}, { open });
  expect(open).not.toHaveBeenCalled();
  expect(textOf(root)).toBe('—');
  expect(warnings).toMatchObject([{ code: 'missing-file', message: expect.stringContaining('never fetched') }]);
});

test.each(['../../b.xml', '/b.xml', '%2E%2E/%2E%2E/b.xml', '..\\..\\b.xml'])('an entity at %s is refused', (path) => {
  const problem = problemOf(withSubset(`<!ENTITY e SYSTEM "${path}">`, '<a>&e;</a>'));
  expect(problem).toMatchObject({ code: 'outside-inbox', file: 'book/main.xml', line: 2, column: 4 });
});

test('declarations that are missing or outside the inbox cost only a warning', () => {
  const subset = '<!ENTITY % p SYSTEM "gone.ent">%p;<!ENTITY % q SYSTEM "/dtd/q.ent">%q;<!ENTITY n "1">';
  const { text, warnings } = read(withSubset(subset, '<a>&n;</a>'));
  expect(text).toBe('<a>1</a>');
  expect(warnings.map(({ code }) => code)).toEqual(['missing-file', 'outside-inbox']);
});

test('a master lends the entities and prefixes that a chapter lacks, the nearest master first', () => {
  const files = {
    'book/part.xml': withSubset('<!ENTITY n "part">', '<part xmlns:t="urn:t"/>'),
    'broken.xml': withSubset('<!ENTITY', '<book/>'),
    'book.xml': withSubset('<!ENTITY n "book"><!ENTITY % v SYSTEM "v.ent">%v;<!ENTITY own "lent">', '<book/>'),
    'v.ent': '<!ENTITY v "2">',
  };
  const chapter = withSubset('<!ENTITY own "own">', '<a><t:b>&n; &v; &own;</t:b></a>');
  const { text } = read(chapter, files, lentBy('book/part.xml', 'gone.xml', 'broken.xml', 'book.xml'));
  expect(text).toBe('<a xmlns:t="urn:t"><t:b>part 2 own</t:b></a>');
});

test("a master's declarations are parsed once, and follow each change in it and in the files that it reads", () => {
  const master = (own) => withSubset(`<!ENTITY own "${own}"><!ENTITY % more SYSTEM "more.ent">%more;`, '<a/>');
  const readWith = (own, more) => {
    const files = { 'book/master.xml': master(own), ...(more && { 'book/more.ent': `<!ENTITY more "${more}">` }) };
    const options = { ...lentBy('book/master.xml'), tolerateUnknownEntities: true };
    const { text, declared, missingDeclarations } = read('<a>&own; &more;</a>', files, options);
    return [text, declared.includes('book/more.ent'), missingDeclarations];
  };
  const load = vi.spyOn(ReadContext.prototype, 'load');
  for (const _ of [1, 2, 3]) expect(readWith('1', '2')).toEqual(['<a>1 2</a>', true, []]);
  expect(load.mock.calls.map(([path]) => path)).toEqual(['book/master.xml', 'book/more.ent']);
  load.mockRestore();
  expect(readWith('1', '3')).toEqual(['<a>1 3</a>', true, []]);
  expect(readWith('4', '3')).toEqual(['<a>4 3</a>', true, []]);
  expect(readWith('4', undefined)).toEqual(['<a>4 [more]</a>', false, ['book/more.ent']]);
});

test('a file that lacks nothing does not ask for entity sources', () => {
  const entitySources = vi.fn();
  read(withSubset('<!ENTITY n "1">', '<a>&n;&lt;</a>'), {}, { entitySources });
  expect(entitySources).not.toHaveBeenCalled();
});

test('a prefix that a DTD would have declared is declared on the root', () => {
  const { text, root } = read('<a xlink:href="b"/>');
  expect(text).toBe('<a xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="b"/>');
  expect(attributeOf(root, 'href', 'http://www.w3.org/1999/xlink')).toBe('b');
});

test.each(['prodname', 'constructor', '__proto__'])('the unknown entity &%s; is named where it is used', (name) => {
  expect(problemOf(`<a>&mdash;\n  &${name};</a>`)).toMatchObject({
    code: 'unknown-entity',
    line: 2,
    column: 3,
    message: expect.stringContaining(`&${name};`),
  });
});

test('unknown entities can be collected instead, each once', () => {
  const { text, unknownEntities } = read('<a k="&v;">x&v;&w;</a>', {}, { tolerateUnknownEntities: true });
  expect(text).toBe('<a k="[v]">x[v][w]</a>');
  expect(unknownEntities.map(({ place }) => place.column)).toEqual([7, 16]);
});

test.each([
  ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '<a>&e;</a>', 'cycle', '&e; → &f; → &e;'],
  ['<!ENTITY e "&e;">', '<a k="&e;"/>', 'cycle', '&e; includes itself'],
  ['<!ENTITY % p "&#37;p;">%p;', '<a/>', 'cycle', '%p; includes itself'],
  ['<!ENTITY e SYSTEM "b.xml">', '<a>&e;</a>', 'cycle', 'book/b.xml includes itself'],
  ['<!ENTITY e "<b>">', '<a>&e;</b></a>', 'not-well-formed', 'opens <b> and does not close it'],
  ['<!ENTITY e "</a><a>">', '<a>&e;</a>', 'not-well-formed', 'closes nothing'],
  ['<!ENTITY e "<b/>">', '<a k="&e;"/>', 'not-well-formed', 'into an attribute value'],
  ['<!ENTITY e SYSTEM "b.xml">', '<a k="&e;"/>', 'not-well-formed', 'is a file'],
  ['<!ENTITY e SYSTEM "b.png" NDATA png>', '<a>&e;</a>', 'not-well-formed', 'is unparsed'],
  ['<!ENTITY e "R & D">', '<a/>', 'not-well-formed', 'write &amp;'],
  ['<!ENTITY e SYSTEM "c.xml">', '<a>&e;</a>', 'not-well-formed', 'XML declaration is not well-formed'],
  ['<![INCULDE[<!ENTITY e "x">]]>', '<a/>', 'not-well-formed', 'INCLUDE or IGNORE'],
  ['<!ENTITY e unquoted>', '<a/>', 'not-well-formed', 'the DTD is not well-formed'],
])('%s with %s is a problem', (subset, body, code, words) => {
  const files = { 'book/b.xml': '<b>&e;</b>', 'book/c.xml': '<?xml version="1.0">text<?i?>' };
  const problem = problemOf(withSubset(subset, body), files);
  expect(problem).toMatchObject({ code, message: expect.stringContaining(words) });
});

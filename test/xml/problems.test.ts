import { expect, test } from 'vitest';
import { problemOf, XI } from './harness.js';

// "^" marks where the problem is, and is not part of the file.
const FAULTS = [
  ['<a>\n<b>\n^</a>', 'the end tag </a> does not match the <b> on line 2'],
  ['<a><b>^</bb></a>', '</bb> does not match'],
  ['<a/>^</b>', 'closes nothing'],
  ['<a>R ^& D; more</a>', 'write &amp;'],
  ['<a k="x^&y"/>', 'write &amp;'],
  ['<a>𝄞𝄞 1 <^ 2</a>', 'write &lt;'],
  ['<a k="1 ^< 2"/>', 'an attribute value holds "<"'],
  ['<a k=^1/>', 'no quotes'],
  ['<a>^<b k="1" k="2"/></a>', 'k is given twice'],
  ['<a>^<b xmlns:p="u" xmlns:q="u" p:k="1" q:k="2"/></a>', 'under two prefixes'],
  ['<a><b xmlns:p="u"/>^<p:c/></a>', 'the prefix "p" is not declared'],
  ['^<a xmlns:p=""/>', 'xmlns:p is empty'],
  ['^<a xmlns:xml="u"/>', 'what XML reserves'],
  ['^<a xmlns:p="u" p:k:l="1"/>', 'is not a prefix, a colon and a name'],
  ['<a/>\n^<b/>', 'a second root element'],
  ['<a/>\n^stray', 'text outside the root'],
  ['^{"json": true}', 'check that the file is XML'],
  ['<a>^\x0c</a>', 'U+000C is not allowed'],
  ['<a>^&#1;</a>', '&#1; is a character that XML does not allow'],
  ['<a>]]^></a>', 'write ]]&gt;'],
  ['<a><!-- a --^ b --></a>', 'a comment holds "--"'],
  ['<a>\n<b>text^', 'ends early, inside the <b> on line 2'],
  ['<a>\n<b k="^', 'ends early, inside the markup that starts on line 2'],
];

/** What moves the text that the parser sees away from the text of the file. */
const PROLOGS = {
  'a plain file': '',
  'a file with a declaration to correct': ' <?xml version="1.0" encoding="utf8"?>',
  'a file with an internal subset': '<!DOCTYPE a [<!ENTITY e "x">]>',
};

function placeOfMark(marked) {
  const lines = marked.slice(0, marked.indexOf('^')).split('\n');
  return { line: lines.length, column: [...lines.at(-1)].length + 1 };
}

for (const [name, prolog] of Object.entries(PROLOGS)) {
  test.each(FAULTS)(`in ${name}, %j is explained at its place`, (marked, words) => {
    expect(problemOf(prolog + marked.replace('^', ''))).toMatchObject({
      file: 'book/main.xml',
      code: 'not-well-formed',
      message: expect.stringContaining(words),
      ...placeOfMark(prolog + marked),
    });
  });
}

test.each([
  ['after entities', '<!DOCTYPE a [\n<!ENTITY e "one\ntwo">]>\n<a>&e;&mdash; ^&#0;</a>', {}],
  ['after blank lines', '\r\n\r\n<?xml version="1.0"?>\r\n<a>^&#0;</a>', {}],
  ['in the declaration', '<?xml version="1.0" encoding="UTF^?>-8"?><a/>', {}],
  ['in a DTD', '<!DOCTYPE a [\n<!ENTITY e "x">\n^<!ENTITY f>]><a/>', {}],
  [
    'in an .ent file',
    '<!DOCTYPE a [<!ENTITY % b SYSTEM "b">%b;]><a/>',
    { 'book/b': '<?xml encoding="UTF-8"?>\n^stray' },
  ],
  [
    'in an external entity',
    '<!DOCTYPE a [<!ENTITY b SYSTEM "b">]><a>&b;</a>',
    { 'book/b': '<b>&mdash;\n ^<p:c/></b>' },
  ],
  ['in an included file', `<a ${XI}><xi:include href="b"/></a>`, { 'book/b': '<b>\r\n ^</c>' }],
])('a fault %s is traced to its own file, line and column', (_, main, others) => {
  const files = Object.entries({ 'book/main.xml': main, ...others });
  const [file, marked] = files.find(([, text]) => text.includes('^'));
  const clean = Object.fromEntries(files.map(([path, text]) => [path, text.replace('^', '')]));
  expect(problemOf(clean['book/main.xml'], clean)).toMatchObject({ file, ...placeOfMark(marked) });
});

test.each(['', ' \n', '\uFEFF'])('%j is an empty file', (content) => {
  expect(problemOf(content).code).toBe('empty-file');
});

test('a file that is cut at any byte is said to be half-written', () => {
  const whole = Buffer.from(
    `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "<b>x</b>"><!-- c -->]><a k="&mdash;é">&e;&#233;<![CDATA[x]]><!-- c --><?i j?>𝄞</a>`,
  );
  const messages = [...whole.keys()].map((length) => `${length}: ${problemOf(whole.subarray(0, length))?.message}`);
  expect(messages.filter((message) => !message.includes('half-written'))).toEqual([]);
});

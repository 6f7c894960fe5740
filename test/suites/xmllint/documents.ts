import fc from 'fast-check';
import { XI } from '../../xml/harness.js';
import { MAIN } from '../../xml/mutants.js';

// Well-formed by construction: entity n refers only to those before it, and file n includes only those after it.

const COUNT = 4;
const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(''));
const references = (prefix, count) => Array.from({ length: count }, (_, index) => `&${prefix}${index};`);
const eachOf = (make) => fc.tuple(...Array.from({ length: COUNT }, (_, index) => make(index)));
const WORDS = [
  'a',
  'tide ',
  '  ',
  '\n',
  '\t',
  'é',
  '潮',
  '𝄞',
  ']-',
  '&amp;',
  '&lt;',
  '&gt;',
  '&quot;',
  '&#233;',
  '&#x1D11E;',
];

/** Fit for an attribute and for an entity's value. */
const words = (extra) => joined(fc.constantFrom(...WORDS, ...extra), 5);

/** Holds no double quote, so that it can be an entity's value. */
function content(inText, inAttribute, depth = 2) {
  const leaves = [words(inText), fc.constantFrom('<!-- note -->', '<?page 1?>', '<![CDATA[<&amp;>]]>', '<br/>')];
  if (depth === 0) return joined(fc.oneof(...leaves), 3);
  const element = fc
    .tuple(
      fc.constantFrom('p', 'q'),
      fc.constantFrom('k', 'ids', 'role'),
      words(inAttribute),
      content(inText, inAttribute, depth - 1),
    )
    .map(([name, key, value, inner]) => `<${name} ${key}='${value}'>${inner}</${name}>`);
  return joined(fc.oneof(...leaves, element), 4);
}

const TEXTS = references('t', COUNT);
const MARKUPS = references('m', COUNT);

/** Entities of text and of markup, declared in each of the places where they can be. */
export const withEntities = fc
  .record({
    texts: eachOf((index) => words([...references('t', index), '&#38;#60;', '&#38;#38;', '&#34;', '&#39;'])),
    markups: eachOf((index) => content([...TEXTS, ...references('m', index)], TEXTS)),
    homes: fc.array(fc.constantFrom('subset', 'file', 'parameter', 'section'), { minLength: 2 * COUNT }),
    role: words(TEXTS),
    part: content([...TEXTS, ...MARKUPS], TEXTS),
    body: content([...TEXTS, ...MARKUPS, '&part;', '&#9;', '&#13;', '"'], [...TEXTS, '&#9;', '&#10;', '"']),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  })
  .map(({ texts, markups, homes, role, part, body, lineEnd }) => {
    const values = [...texts.map((value, n) => [`t${n}`, value]), ...markups.map((value, n) => [`m${n}`, value])];
    let subset = '';
    let file = '';
    for (const [index, [name, value]] of values.entries()) {
      const declaration = `<!ENTITY ${name} "${value}">`;
      if (homes[index] === 'subset') subset += declaration;
      else if (homes[index] === 'file') file += declaration;
      else if (homes[index] === 'parameter') file += `<!ENTITY % n${name} "${name}"><!ENTITY %n${name}; "${value}">`;
      else file += `<![IGNORE[<!ENTITY ${name} "ignored">]]><![%on;[${declaration}]]>`;
      file += `<!ENTITY ${name} "declared too late">\n`;
    }
    const attributes = `<!ATTLIST p ids NMTOKENS #IMPLIED role CDATA "${role}">`;
    const links =
      '<!ENTITY % on "INCLUDE"><!ENTITY % names SYSTEM "dtd/names.ent">%names;<!ENTITY part SYSTEM "part.xml">';
    const files = {
      [MAIN]: `<!DOCTYPE doc [${subset}\n${links}${attributes}]>\n<doc>${body}</doc>`,
      'book/dtd/names.ent': file,
      'book/part.xml': `<?xml encoding="UTF-8"?>${part}`,
    };
    return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll('\n', lineEnd)]));
  });

function includesAfter(index) {
  const later = Array.from({ length: COUNT - index - 1 }, (_, step) => `f${index + step + 1}.xml`);
  const includes = later.flatMap((href) =>
    [
      '',
      'xpointer="piece"',
      'xpointer="element(/1/1)"',
      'xpointer="xpointer(/*/*)"',
      'parse="text" encoding="UTF-8"',
    ].map((how) => `<xi:include href="${href}" ${how}/>`),
  );
  const piece = fc.oneof(content([], [], 1), fc.constantFrom('<n:i n:k="1"/>', ...includes));
  const fallback = piece.map((inner) => `<xi:include href="gone.xml"><xi:fallback>${inner}</xi:fallback></xi:include>`);
  return joined(fc.oneof(piece, piece, fallback), 3);
}

/** Files that include one another whole, in pieces and as text, each with namespaces of its own. */
export const withIncludes = eachOf((index) => includesAfter(index)).map((bodies) =>
  Object.fromEntries(
    bodies.map((body, index) => [
      index === 0 ? MAIN : `book/f${index}.xml`,
      `<!--${index}--><f xmlns="urn:f${index}" xmlns:n="urn:n${index}" ${XI}><n:s xml:id="piece"><t>${body}</t></n:s></f>`,
    ]),
  ),
);

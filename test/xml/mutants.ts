import fc from 'fast-check';
import { XI } from './harness.js';

export const MAIN = 'book/main.xml';

/** Small inboxes that between them use all that the reader knows. */
export const FIXTURES = {
  markup: {
    [MAIN]: `<?xml version="1.0" encoding="UTF-8"?>
<!-- before --><?page size="a5"?>
<doc xmlns="urn:d" xmlns:n="urn:n" n:k='1 &lt; 2' xml:lang="en">
<title>Marée &amp; 𝄞 &#233;&#x2014;</title><p>a<![CDATA[<b> ]] ]]>c<n:i a="b" c="d"/></p><q xmlns=""><?x y?></q>
</doc>`,
  },
  entities: {
    [MAIN]: `<!DOCTYPE doc [
<!ENTITY sea "North Sea"><!-- names -->
<!ENTITY where "<place k='&sea;'>the &sea; &#38;#60;</place>">
<!ENTITY % more SYSTEM "more.ent">%more;
<!ENTITY part SYSTEM "part.xml">
<!ELEMENT doc ANY>
<!ATTLIST p role CDATA "of &sea;" ids NMTOKENS #IMPLIED kind (a|b) #FIXED "a">
<!NOTATION png SYSTEM "image/png"><!ENTITY map SYSTEM "map.png" NDATA png>
]>
<doc at="&sea;"><p ids=" a  b ">&where;</p>&part;&edition;</doc>`,
    'book/more.ent': `<!ENTITY % draft "IGNORE"><!ENTITY % n "2">
<![%draft;[<!ENTITY edition "draft">]]><![INCLUDE[<!ENTITY edition "edition %n;">]]>`,
    'book/part.xml': '<?xml version="1.0" encoding="UTF-8"?><part>&sea;</part> tail',
  },
  includes: {
    [MAIN]: `<doc ${XI}><xi:include href="one.xml"/><xi:include href="note.txt" parse="text"/>
<xi:include href="one.xml" xpointer="s"/><xi:include href="one.xml" xpointer="element(/1/1)"/>
<xi:include href="gone.xml"><xi:fallback>not <i>yet</i></xi:fallback></xi:include></doc>`,
    'book/one.xml': '<one xmlns:n="urn:n"><a/><n:s xml:id="s">tide</n:s></one>',
    'book/note.txt': 'a < b ]]> c',
  },
  latin1: {
    [MAIN]: Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<doc a="é">café&mdash;\r\n</doc>', 'latin1'),
  },
  utf16: { [MAIN]: Buffer.from('\uFEFF<!DOCTYPE doc PUBLIC "-//A//B" "doc.dtd"><doc>潮 𝄞</doc>', 'utf16le') },
};

const TOKENS = [
  ...'<>&;%"\'[]/=:#-?! \t\r\n\0',
  ...'<!-- --> <![CDATA[ ]]> <? ?> <a> </a> <a/> &sea; &where; &part; &#0; &#13; &#60; %more; %n; xmlns: ../'.split(
    ' ',
  ),
];

const change = fc.record({
  at: fc.noBias(fc.nat(9999)),
  remove: fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 20, Infinity),
  insert: fc.oneof(
    fc.constant([]),
    fc.constantFrom(...TOKENS).map((token) => [...Buffer.from(token)]),
    fc.array(fc.nat(255), { minLength: 1, maxLength: 1 }),
    fc.record({ from: fc.noBias(fc.nat(9999)), length: fc.integer({ min: 1, max: 40 }) }),
  ),
});

/** A fixture with a few bytes of one file removed, added or copied. */
export function mutantsOf(fixtures) {
  return fc
    .tuple(
      fc.constantFrom(...fixtures),
      fc.nat(4),
      fc.oneof(fc.tuple(change), fc.array(change, { minLength: 1, maxLength: 4 })),
    )
    .map(([files, index, changes]) => {
      const path = Object.keys(files)[index] ?? MAIN;
      return { ...files, [path]: changes.reduce(applyChange, Buffer.from(files[path])) };
    });
}

export const mutants = mutantsOf(Object.values(FIXTURES));

function applyChange(bytes, { at, remove, insert }) {
  const start = at % (bytes.length + 1);
  const added = Array.isArray(insert) ? insert : bytes.subarray(insert.from % bytes.length).subarray(0, insert.length);
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(added), bytes.subarray(start + remove)]);
}

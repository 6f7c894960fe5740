import { expect, test } from 'vitest';
import { builtInsFor } from '../formats/run-built-in.js';
import { collection, inIssue, paper } from './articles.js';

const textOf = (meta) =>
  builtInsFor(Buffer.from(paper('tides', 'Neap', meta)))
    .page()
    .replaceAll('</p>', '\n')
    .replace(/<[^>]*>/g, '');

test('an article is cited by its supplement and its cover year, or as online first', () => {
  const online = '<pub-date pub-type="epub"><year>1986</year></pub-date>';
  expect(textOf(`${online}${collection(1987)}${inIssue(4, '02', 9)}<supplement>1</supplement>`)).toContain(
    'TIDES 4 (2 Suppl 1), 1987, 9',
  );
  expect(textOf(`${online}<volume>00</volume><issue>00</issue>`)).toContain('TIDES, online first, 1986');
});

test("each contributor's titles, roles, address and affiliation stay with that contributor", () => {
  const text = textOf(`<contrib-group>
    <contrib contrib-type="author"><name><surname>Lind</surname><prefix>Dr</prefix></name><degrees>MD</degrees>
      <xref ref-type="aff" rid="b"/><role>Design</role><role>Analysis</role><email>lind@example.org</email></contrib>
    <contrib contrib-type="editor"><name><surname>Roy</surname></name><xref ref-type="aff" rid="a"/>
      <role>Guest editor</role><role>Curation</role></contrib>
    </contrib-group><aff id="a">College</aff><aff id="b">Harbour</aff>`);
  expect(text).toContain('Dr Lind, MD2\n2 Harbour\nGuest editor: Roy1\n1 College\n');
  expect(text).toContain('Lind: Design; Analysis; lind@example.org\nRoy: Curation\n');
});

test('an affiliation is shown once, as printed where the file has that, else with commas between its fields', () => {
  const fields = `<institution content-type="orgname">College</institution>
    <addr-line> <named-content>Natal</named-content> <named-content>RN</named-content> </addr-line><country>Brazil</country>`;
  const printed = '<institution content-type="original">The College, Natal (RN), Brazil</institution>';
  expect(textOf(`<aff><label>a</label>${fields}</aff>`)).toContain('a College, Natal, RN, Brazil\n');
  expect(textOf(`<aff><label>a</label>${fields}${printed}<email>lind@example.org</email></aff>`)).toContain(
    'a The College, Natal (RN), Brazil, lind@example.org\n',
  );
});

test('supplementary material in the metadata is shown', () => {
  expect(
    textOf('<supplementary-material xlink:href="gauges.csv"><label>Data 1</label></supplementary-material>'),
  ).toMatch(/gauges\.csv\s+Data 1/);
});

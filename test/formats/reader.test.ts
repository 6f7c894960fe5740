import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse-xml.js';
import { builtInsFor, descendantsOf, fragmentsIn, idsIn } from './run-built-in.js';
import { SAMPLES } from './samples.js';

describe.each(Object.entries(SAMPLES))('a %s chapter', (name, xml) => {
  const { format, results, page } = builtInsFor(Buffer.from(xml));

  test('is recognised', () => {
    expect(format.name).toBe(name);
  });

  test('shows all its text in the reader, that of an unknown element too', () => {
    expect(page().match(/see[A-Z]\w*?(?=\W|see)/g)).toEqual(expect.arrayContaining(xml.match(/see[A-Z]\w*/g)));
  });

  test('has its title, sections, figure, table, code and mathematics as HTML', () => {
    const html = page();
    expect(html).toMatch(/^<article xmlns="http:\/\/www.w3.org\/1999\/xhtml"[^>]*><header><h1>seeTitle<\/h1>/);
    expect(html).toMatch(/<section id="first">\s*<h2.*?seeFirst <(i|em)>seeItalic/s);
    expect(html).toMatch(/<figure>.*<img src="art\/gull.png".*<figcaption>.*seeCaption.*<\/figcaption><\/figure>/s);
    expect(html).toContain('<table><tbody><tr><td>seeCell</td><td>seeNext</td></tr></tbody></table>');
    expect(html).toContain('<pre>seeCode</pre>');
    expect(html).toContain('<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>seeMath</mi></math>');
  });

  test('has its notes at the end, and every inner link has a target', () => {
    const html = page();
    expect(html.split('<section class="footnotes"')[1]).toMatch(/seeTitleNote.*seeNote/s);
    const targets = [...html.matchAll(/href="#([^"]*)"/g)].map(([, id]) => id);
    expect(targets.length).toBeGreaterThanOrEqual(4);
    expect(idsIn(html)).toEqual(expect.arrayContaining(targets));
  });

  test('has entries for its sections, without their notes and labels', () => {
    const entries = results()
      .join('')
      .replace(/<\/?cw:[^>]*>/g, '');
    expect(entries).toMatch(/#first"[^>]*><title>seeFirst seeItalic<\/title>.*<title>seeInner<\/title>/s);
  });

  test('with any elements doubled, emptied or left out: skipping changes nothing, and each fragment is an id', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...EDITS)), { maxLength: 6 });
    const property = fc.property(edits, (chosen) => {
      const mutant = builtInsFor(Buffer.from(chosen.reduce(applyEdit, xml)), { format });
      const skipped = mutant.results();
      expect(skipped).toEqual(mutant.results({ skips: false }));
      const ids = idsIn(mutant.page());
      expect(ids).toEqual([...new Set(ids)]);
      expect(ids).toEqual(expect.arrayContaining(fragmentsIn(skipped)));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test('a JATS article in a namespace gives the entry and the page that it gives without', () => {
  const bare = builtInsFor(Buffer.from(SAMPLES.jats));
  const named = builtInsFor(Buffer.from(SAMPLES.jats.replace('<article', '<article xmlns="urn:archive"')));
  expect(named.results()).toEqual(bare.results());
  expect(named.page()).toBe(bare.page());
});

const EDITS = [
  (text, { start, end }) => text.slice(0, end) + text.slice(start),
  (text, { start, end }) => text.slice(0, start) + text.slice(end),
  (text, { contentStart, contentEnd }) => text.slice(0, contentStart) + text.slice(Math.max(contentStart, contentEnd)),
];

function applyEdit(xml, [index, edit]) {
  const { root, text } = parseXml(xml, { file: 'sample' });
  const elements = descendantsOf(root).slice(1);
  return elements.length > 0 ? edit(text, elements[index % elements.length]) : xml;
}

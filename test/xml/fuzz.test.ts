import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse-xml.js';
import { peekXml } from '../../src/xml/peek-xml.js';
import { textOf } from '../../src/xml/tree/tree.js';
import { attempt, meaningOf, read } from './harness.js';
import { MAIN, mutants } from './mutants.js';

const RUNS = { seed: 1, numRuns: 2000 };

/** Runs `check` on the mutants that can be read, and makes sure that they are a fair share. */
function forEachResult(check) {
  let count = 0;
  const property = fc.property(mutants, (files) => {
    const { result } = attempt(() => read(files[MAIN], files));
    if (!result) return;
    count++;
    check(result, files);
  });
  fc.assert(property, RUNS);
  expect(count).toBeGreaterThan(RUNS.numRuns / 20);
}

test('a damaged file gives a result that stands alone, or a problem with a place', () => {
  const property = fc.property(mutants, fc.boolean(), fc.boolean(), (files, tolerateUnknownEntities, lists) => {
    peekXml(Buffer.from(files[MAIN]))?.children();
    const options = { tolerateUnknownEntities, plan: () => ({ lists: () => lists }) };
    const { result, problem } = attempt(() => read(files[MAIN], files, options));
    if (result) expect(read(result.text, {}, { xinclude: false }).text).toBe(result.text);
    else expect([problem.file in files, problem.line > 0, problem.column > 0]).toEqual([true, true, true]);
  });
  fc.assert(property, { ...RUNS, numRuns: 5000 });
});

test('names get the namespaces that saxes itself gives them', () => {
  const nameOf = ({ name, local, uri }) => [name, local, uri.trim()];
  const namesIn = (node) =>
    node.type === 'element' ? [nameOf(node), ...node.attributes.map(nameOf), ...node.children.flatMap(namesIn)] : [];
  forEachResult(({ text, root }) => {
    const names = [];
    const parser = new SaxesParser({ xmlns: true });
    parser.on('opentag', (tag) => names.push(nameOf(tag), ...Object.values(tag.attributes).map(nameOf)));
    parser.write(text).close();
    expect(namesIn(root)).toEqual(names);
  });
});

test('skipping elements changes no error, no text and nothing else in the tree', () => {
  const skip = { elements: new Set(['p', 'i', 'a', 'place']), exceptIn: new Set(['one']) };
  const prune = (node) => {
    if (node.type !== 'element' || skip.exceptIn.has(node.local)) return node;
    const children = [];
    for (const child of node.children.filter(({ local }) => !skip.elements.has(local))) {
      const before = child.type === 'text' && children.at(-1)?.type === 'text' ? children.pop().value : undefined;
      children.push(before === undefined ? prune(child) : { ...child, value: before + child.value });
    }
    return { ...node, children };
  };
  const property = fc.property(mutants, (files) => {
    const whole = attempt(() => read(files[MAIN], files));
    const skipped = attempt(() => read(files[MAIN], files, { plan: () => ({ skip }) }));
    expect(skipped.problem).toEqual(whole.problem);
    expect(skipped.result?.text).toBe(whole.result?.text);
    expect(skipped.result?.root).toEqual(whole.result && prune(whole.result.root));
  });
  fc.assert(property, RUNS);
});

test('a file with nothing to expand reads the same when it is made to go through the expander', () => {
  forEachResult(({ text, root }) => {
    const expanded = read(`${text}<!-- &unused; -->`, {}, { xinclude: false });
    expect(expanded.text).toBe(`${text}<!-- &unused; -->`);
    expect(meaningOf(expanded.root)).toEqual(meaningOf(root));
    expect(parseXml(text, { file: MAIN }).root).toEqual(root);
  });
});

test('content that is fast-forwarded gets the error and the text that saxes alone gives it', () => {
  const pieces = [
    ...['x', 'é', '𝄞', ' ', '\n', ']', ']]>', '>', '&', '&amp;', '&#233;', '&#1;', '\u0001', '\uFFFF', '"'],
    ...['<i>x</i>', '<i>x</b>', '<i>', '</i>', '<br/>', '<i>]]></i>', '<n:i/>', '<i xmlns="u">x</i>', '<1/>'],
    ...['<i a="1"/>', '<i a="1" b="2">x</i>', '<i a="1" a="2"/>', '<i a="<"/>', '<i a="&"/>', '<i a="1"b="2"/>'],
  ];
  const bySaxes = (xml) => {
    const parser = new SaxesParser({ xmlns: true });
    let text = '';
    parser.on('text', (piece) => {
      text += piece;
    });
    try {
      parser.write(xml).close();
      return text;
    } catch {
      return undefined;
    }
  };
  const skip = { elements: new Set(['p']), exceptIn: new Set() };
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 4 }), (content) => {
    const xml = `<doc><p>${content.join('')}</p></doc>`;
    const whole = attempt(() => parseXml(xml, { file: MAIN }));
    expect(whole.result && textOf(whole.result.root)).toBe(bySaxes(xml));
    for (const depth of [2, 3]) {
      const problemWith = (options) => attempt(() => parseXml(xml, { file: MAIN, depth, ...options })).problem;
      expect(problemWith({ skip })).toEqual(problemWith({}));
    }
  });
  fc.assert(property, RUNS);
});

test("a file's own bytes are offered only where they are its text in UTF-8", () => {
  const utf8Of = (bytes) => read(bytes, {}).utf8;
  const plain = Buffer.from('<?xml version="1.0"?>\n<doc>é</doc>');
  expect(utf8Of(plain)).toEqual(plain);
  for (const text of ['\uFEFF<doc/>', '<doc>\r</doc>', '\n<?xml version="1.0"?><doc/>', '<doc>&mdash;</doc>']) {
    expect(utf8Of(Buffer.from(text)), text).toBeUndefined();
  }
  expect(utf8Of(Buffer.from('<doc/>', 'utf16le'))).toBeUndefined();
  forEachResult(({ text, utf8 }) => expect(utf8 ? Buffer.from(utf8).toString() : text).toBe(text));
});

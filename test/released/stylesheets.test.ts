import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catchword } from '../support/catchword.js';
import { readFiles, tempFolder } from '../support/folders.js';
import { chapter, stylesheet } from './samples.js';
import { serve } from './serve.js';

/** For each built-in, a drop whose title is "Bays". */
const DROPS = {
  native: chapter('Bays', 1),
  jats: '<article><front><article-meta><title-group><article-title>Bays</article-title></title-group></article-meta></front></article>',
  bits: '<book-part><book-part-meta><title-group><title>Bays</title></title-group></book-part-meta></book-part>',
  docbook: '<chapter xmlns="http://docbook.org/ns/docbook"><title>Bays</title></chapter>',
  tei: '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Bays</title></titleStmt></fileDesc></teiHeader></TEI>',
  dita: '<concept id="bays"><title>Bays</title><conbody/></concept>',
  xhtml: '<html xmlns="http://www.w3.org/1999/xhtml"><body><h1>Bays</h1></body></html>',
  epub: `<package xmlns="http://www.idpf.org/2007/opf">
    <metadata><title xmlns="http://purl.org/dc/elements/1.1/">Bays</title></metadata>
    <manifest><item id="a" href="../xhtml/drop.xml"/></manifest><spine><itemref idref="a"/></spine>
  </package>`,
};
const READERS = ['native', 'jats', 'bits', 'docbook', 'tei', 'dita', 'xhtml', 'plain'];

// Each import takes seconds to compile. So one built-in of each kind is overridden, and the others run as they are.

test('each released built-in runs under its name', async () => {
  const names = Object.keys(DROPS);
  const library = await build(Object.fromEntries(names.map((name) => [`inbox/${name}/drop.xml`, DROPS[name]])), {
    rules: names.map((name) => ({ match: `${name}/*`, stylesheet: `catchword:${name}.xsl` })),
  });
  const parents = Object.entries(library).filter(([path]) => path.endsWith('source.xml'));
  const entries = parents.map(([, text]) => text).join();
  for (const name of names.filter((each) => !['native', 'epub'].includes(each))) {
    expect(entries).toMatch(new RegExp(`uri="/${name}/drop.xml"[^>]*>\\s*<title>Bays</title>`));
  }
  expect(library['atlas/source.xml']).toContain('<title>Bays</title>');
  expect(library['epub/drop/source.xml']).toContain('/xhtml/drop.xml');
});

test('each released reader stylesheet runs under its name', async () => {
  const names = READERS.map((name) => `catchword:reader/${name}.xsl`);
  const files = Object.fromEntries(READERS.map((name) => [`inbox/${name}.xml`, DROPS[name] ?? '<any>Bays</any>']));
  // A drop is published as what its stylesheet makes, so one build can run them all.
  const library = await build(files, {
    rules: READERS.map((name, index) => ({ match: `${name}.xml`, stylesheet: names[index] })),
  });
  const pages = Object.values(library).filter((text) => /http:\/\/www.w3.org\/1999\/xhtml.*Bays/s.test(text));
  expect(pages).toHaveLength(READERS.length);
});

test('the released modes override a built-in, with $file and xsl:next-match', async () => {
  const override = stylesheet(`
    <xsl:import href="catchword:native.xsl"/>
    <xsl:template match="*" mode="cw:book">archive/<xsl:next-match/></xsl:template>
    <xsl:template match="*" mode="cw:book-title">Old <xsl:next-match/></xsl:template>
    <xsl:template match="*" mode="cw:title"><xsl:next-match/> in {$file}</xsl:template>
    <xsl:template match="*" mode="cw:sort">9<xsl:next-match/></xsl:template>
    <xsl:template match="*" mode="cw:entry">
      <xsl:variable name="entry" as="element()"><xsl:next-match/></xsl:variable>
      <toc-entry><xsl:copy-of select="$entry/@*, $entry/title"/><teaser>{.//p}</teaser></toc-entry>
    </xsl:template>`);
  const library = await build({ 'inbox/a.xml': DROPS.native, 'own.xsl': override }, { stylesheet: 'own.xsl' });
  for (const text of [
    '<title>Old Atlas</title>',
    '<title>Bays in a.xml</title>',
    'sort="91"',
    '<teaser>Text.</teaser>',
  ]) {
    expect(library['archive/atlas/source.xml']).toContain(text);
  }
});

test('cw:skip, cw:copy and cw:append work, and source.xml takes entries', async () => {
  const own = stylesheet(`
    <xsl:param name="file"/>
    <cw:skip elements="p" except-in="note"/>
    <xsl:template match="/document">
      <cw:copy uri="/copies/{$file}">
        <cw:append to="metadata" replace="true"><title>Saw {.//p}</title></cw:append>
        <cw:append><last/></cw:append>
      </cw:copy>
      <xsl:result-document href="/copies/source.xml">
        <document><toc><toc-entry uri="/copies/{$file}" sort="1"><title>Copied</title></toc-entry></toc></document>
      </xsl:result-document>
    </xsl:template>`);
  const drop = chapter('Bays', 1, '<p>skipped</p><note><p>kept</p></note>');
  const library = await build({ 'inbox/a.xml': drop, 'own.xsl': own }, { stylesheet: 'own.xsl' });
  expect(library['copies/a.xml']).toMatch(/<title>Saw kept<\/title>\s*<\/metadata>.*<p>skipped<\/p>.*<last\/>/s);
  expect(library['copies/a.xml']).not.toContain('<title>Bays</title>');
  expect(library['copies/source.xml']).toContain('<title>Copied</title>');
});

test('the parameter order=title sorts by title', async () => {
  const drops = { 'inbox/terms/a.xml': DROPS.docbook.replace('Bays', 'Coves'), 'inbox/terms/b.xml': DROPS.docbook };
  expect((await build(drops, { params: { order: 'title' } }))['terms/source.xml']).toMatch(/Bays.*Coves/s);
});

test('a reader stylesheet overrides a built-in, with $file and $master', async () => {
  const cwd = tempFolder({
    'inbox/guide/book.xml': `<book xmlns="http://docbook.org/ns/docbook"><title>Guide</title>
      <include xmlns="http://www.w3.org/2001/XInclude" href="bays.xml"/></book>`,
    'inbox/guide/bays.xml': DROPS.docbook.replace('</chapter>', '<para><ship/></para></chapter>'),
    'own.xsl': stylesheet(`
      <xsl:import href="catchword:reader/plain.xsl"/>
      <xsl:template match="*:ship"><cite xmlns="http://www.w3.org/1999/xhtml">{$file} in {$master}</cite></xsl:template>`),
  });
  const service = await serve(['--port', '0', '--reader-stylesheet', 'own.xsl'], { cwd });
  expect(await service.text('/read/guide/bays.xml')).toContain('<cite>guide/bays.xml in guide/book.xml</cite>');
});

/** Gives the files of the library. */
async function build(files, settings) {
  const cwd = tempFolder({ ...files, 'catchword.json': JSON.stringify(settings) });
  const { status, stderr } = await catchword(['build', '--settle', '0'], { cwd });
  expect(status, stderr).toBe(0);
  return readFiles(join(cwd, 'data/library'));
}

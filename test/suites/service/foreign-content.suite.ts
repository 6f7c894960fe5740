import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const DOCBOOK = 'xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude"';
const PAGE = '<head><title>502 Bad Gateway</title></head><body><h1>Bad Gateway</h1></body>';
const REPLIES = [
  `<html>${PAGE}</html>`,
  `<!DOCTYPE html><html ${XHTML}>${PAGE}</html>`,
  '<Error><Code>AccessDenied</Code></Error>',
  '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault/></s:Body></s:Envelope>',
  '<html><body>Please sign in</body></html>',
];
const xhtml = (title) => `<html ${XHTML}><head><title>${title}</title></head><body><h1>${title}</h1></body></html>`;
const docbook = (title, more = '') => `<chapter ${DOCBOOK} xml:id="c"><title>${title}</title>${more}</chapter>`;
const listed = async (service) =>
  (await service.problems()).map(({ severity, code, file }) => `${severity} ${code} ${file}`).sort();
const errorsOn = (files) => files.map((file) => `error unknown-format ${file}`).sort();
const all = (files, content) => Object.fromEntries(files.map((file) => [file, content]));

const MASTERS = {
  'xi/book.xml': `<book ${DOCBOOK}><title>B</title><xi:include href="b.xml"/><xi:include href="a.xml" xpointer="c"/></book>`,
  'entity/book.xml': '<!DOCTYPE book [<!ENTITY a SYSTEM "a.xml">]><book><title>B</title>&a;</book>',
  'dita/book.ditamap': '<map><title>B</title><topicref href="a.dita"/></map>',
  'epub/content.opf': `<package xmlns="http://www.idpf.org/2007/opf"><manifest>
    <item id="a" href="a.xhtml" media-type="application/xhtml+xml"/></manifest><spine><itemref idref="a"/></spine></package>`,
};
const CHAPTERS = {
  'xi/a.xml': docbook('A'),
  'xi/b.xml': docbook('B'),
  'entity/a.xml': '<chapter><title>A</title></chapter>',
  'dita/a.dita': '<topic id="a"><title>A</title></topic>',
  'epub/a.xhtml': xhtml('A'),
  '1.xml': chapter(1),
};

test('a chapter or master that a server’s reply overwrites keeps its last good version and its place', async () => {
  const site = makeSite({ ...MASTERS, ...CHAPTERS });
  const service = await site.serve();
  const before = site.files();
  const files = Object.keys(CHAPTERS);
  for (const reply of REPLIES) {
    for (const file of files) expect((await service.put(file, reply)).status, `${file} ${reply}`).toBe(422);
    site.drop(all(files, reply));
    await service.sync();
    expect(await listed(service), reply).toEqual(errorsOn(files));
    expect(site.files()).toEqual(before);
  }
  site.drop({ 'xi/book.xml': MASTERS['xi/book.xml'].replace('>B<', '>Saved<') });
  await service.sync();
  expect(await service.toc('xi')).toMatchObject({ title: 'Saved', entries: [{ title: 'B' }, { title: 'A' }] });
  site.drop(MASTERS);
  await service.sync();
  site.drop(all(Object.keys(MASTERS), REPLIES[1]));
  await service.sync();
  await service.reprocess();
  expect(await listed(service)).toEqual(errorsOn([...files, ...Object.keys(MASTERS)]));
  expect(site.files()).toEqual(before);

  site.rename('1.xml', 'one.xml');
  site.drop({ ...MASTERS, 'entity/a.xml': docbook('Five'), 'xi/b.xml': xhtml('B'), 'epub/a.xhtml': xhtml('Renamed') });
  await service.sync();
  expect(await listed(service)).toEqual(errorsOn(['one.xml', 'xi/a.xml', 'dita/a.dita']));
  expect(await service.titles('tides')).toEqual(['Chapter 1']);
  expect(await service.titles('entity')).toEqual(['Five']);
  expect(await service.titles('epub')).toEqual(['Renamed']);
  expect(site.read('xi/b.xml')).toContain('<h1>B</h1>');
});

test('fragments, unknown formats, emptied files and look-alike books are reported while their cause lasts', async () => {
  const site = makeSite({
    'f/a.xml': docbook('A', '<xi:include href="note.xml"/>'),
    'f/note.xml': '<para>Mind the gap.</para>',
    'e/a.xml':
      '<!DOCTYPE chapter [<!ENTITY % n SYSTEM "n.ent">%n;<!ENTITY p SYSTEM "p.xml">]><chapter><title>A</title>&p;</chapter>',
    'e/n.ent': '<!ENTITY name "Name">',
    'e/p.xml': '<para>Text.</para>',
    'e/cover.png': 'PNG',
    'e/always.txt': '',
    'odd.xml': '<recipe/>',
    'm/book.xml': `<book ${DOCBOOK}><title>B</title><xi:include href="a.xml"/></book>`,
    'm/a.xml': REPLIES[0],
    '1.xml': chapter(1, { book: 'Atlas' }),
    '2.xml': chapter(2, { book: 'atlas' }),
    '3.xml': chapter(3, { book: 'at\u200Blas' }),
  });
  const service = await site.serve();
  const clashes = async () => (await service.problems()).filter(({ code }) => code === 'book-clash');
  expect(await clashes()).toMatchObject([
    { file: '1.xml', severity: 'warning' },
    { file: '3.xml', message: expect.stringContaining('"at<U+200B>las"') },
  ]);
  site.drop({ '4.xml': chapter(4, { book: 'Atlas' }) });
  await service.sync();
  expect((await clashes()).map(({ file }) => file)).toEqual(['2.xml', '3.xml']);
  for (const file of ['1.xml', '3.xml', '4.xml']) site.remove(file);

  for (const reply of REPLIES) expect((await service.put('f/note.xml', reply)).status).toBe(422);
  expect((await service.put('new.xml', '<recipe/>')).status).toBe(422);
  const emptied = ['e/cover.png', 'e/n.ent', 'e/p.xml'];
  site.drop({ ...all(emptied, ''), 'f/note.xml': REPLIES[2] });
  await service.sync();
  await service.reprocess();
  expect(await listed(service)).toEqual([
    ...errorsOn(['f/a.xml', 'f/note.xml', 'm/a.xml']),
    ...emptied.map((file) => `warning empty-file ${file}`),
    'warning missing-file m/book.xml',
    'warning unknown-format odd.xml',
  ]);
  expect(site.read('f/a.xml')).toContain('Mind the gap.');
  expect((await service.fetch('/documents/odd.xml')).status).toBe(404);

  site.drop({ ...all(emptied, '<!-- -->'), 'f/note.xml': '<tip/>', 'm/a.xml': docbook('A') });
  site.drop({ 'm/book.ditamap': '<map><title>B</title><topicref href="../odd.xml" format="dita"/></map>' });
  await service.sync();
  expect((await listed(service)).filter((one) => !one.includes('missing-file'))).toEqual(errorsOn(['odd.xml']));
});

test('under a user’s stylesheet, a chapter with another root must still give an entry', async () => {
  const stylesheet = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:param name="file"/>
    <xsl:template match="/"><xsl:copy-of select="."/><xsl:for-each select="recipe | dish | html">
      <xsl:result-document href="/food/source.xml"><document><toc>
        <toc-entry uri="/{$file}" sort="{$file}"><title><xsl:value-of select="."/></title></toc-entry>
      </toc></document></xsl:result-document>
    </xsl:for-each></xsl:template></xsl:stylesheet>`;
  const site = makeSite(all(['a.xml', 'b.xml', 'c.xml'], '<recipe>Soup</recipe>'), { 'xsl/food.xsl': stylesheet });
  const service = await site.serve(['--stylesheet', 'xsl/food.xsl']);
  site.drop({ 'a.xml': '<status>down</status>', 'b.xml': REPLIES[4], 'c.xml': '<dish>Stew</dish>' });
  await service.sync();
  expect(await listed(service)).toEqual(errorsOn(['a.xml', 'b.xml']));
  expect(await service.titles('food')).toEqual(['Soup', 'Soup', 'Stew']);
});

test('an EPUB outlasts a reply in its .html chapter or navigation, and an item with a fallback is no error', async () => {
  const nav = `<html ${XHTML} xmlns:epub="http://www.idpf.org/2007/ops"><body><nav epub:type="toc">
    <ol><li><a href="a.html">Label</a></li></ol></nav></body></html>`;
  const sound = { 'b/a.html': xhtml('A'), 'b/nav.xhtml': nav };
  const site = makeSite({
    ...sound,
    'b/odd.xml': '<recipe/>',
    'b/content.opf': `<package xmlns="http://www.idpf.org/2007/opf"><manifest><item id="a" href="a.html"/>
      <item id="n" href="nav.xhtml" properties="nav"/><item id="o" href="odd.xml" fallback="a"/></manifest>
      <spine><itemref idref="a"/><itemref idref="o"/></spine></package>`,
  });
  const service = await site.serve();
  expect(await listed(service)).toEqual(['warning missing-file b/content.opf', 'warning unknown-format b/odd.xml']);
  for (const file of Object.keys(sound)) {
    site.drop({ ...sound, [file]: REPLIES[1] });
    await service.sync();
    expect(await listed(service)).toContain('error unknown-format b/content.opf');
    expect(await service.titles('b')).toEqual(['Label']);
    expect(site.read('b/a.html.xhtml')).toContain('<h1>A</h1>');
  }
});

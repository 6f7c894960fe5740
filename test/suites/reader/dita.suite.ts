import { expect, test } from 'vitest';
import { ditaMap, topic, topicrefs } from '../../formats/drops.js';
import { makeSite } from '../../support/site.js';

const keyword = (key, text) =>
  `<keydef keys="${key}"><topicmeta><keywords><keyword>${text}</keyword></keywords></topicmeta></keydef>`;
const bookmap = (more) => `<bookmap><title>Tides</title><ditavalref href="web.ditaval"/>
  <frontmatter>${keyword('gauge', 'Float')}<keydef keys="store" href="store.dita"/></frontmatter>
  <part navtitle="Sea"><chapter href="a.dita">${more}</chapter><chapter href="sub.ditamap" format="ditamap"/></part>
  <appendix href="z.dita"/></bookmap>`;

test('a DITA book is read with its own keys, filter and numbers, and follows changes to them', async () => {
  const site = makeSite({
    'tides/tides.ditamap': bookmap(topicrefs('b.md')),
    'tides/sub.ditamap': ditaMap(
      'Sub',
      `<topicref href="c.dita" keyscope="in inner">${keyword('unit', 'feet')}</topicref>${topicrefs('d.dita')}`,
    ),
    'tides/other.ditamap': ditaMap('Other', keyword('gauge', 'Staff') + topicrefs('a.dita')),
    'tides/web.ditaval': '<val><prop att="audience" val="crew" action="exclude"/></val>',
    'tides/a.dita': topic(
      'The <xmlelement>tide</xmlelement> <i>table</i>',
      `<body><p conref="store.dita#topic/read"/><p audience="crew">Bilge</p><p>In <keyword keyref="inner.unit"/>.</p>
      <draft-comment>Doubtful</draft-comment><required-cleanup>Untidy</required-cleanup></body>`,
    ),
    'tides/store.dita': topic('Store', '<body><p id="read">Read the <keyword keyref="gauge"/>.</p></body>'),
    'tides/b.md':
      '# Springs\n\nA [gauge] at `[gauge]` syzygy. See [the store][store].\n\n<p data-conkeyref="store/read"/>\n',
    'tides/c.dita': topic(
      'Neaps',
      '<body><p>Six <keyword keyref="unit"/>.</p><video><media-source href="https://example.invalid/neap.mp4"/></video></body>',
    ),
    'tides/d.dita': topic('Slack'),
    'tides/z.dita': topic('Terms'),
  });
  const service = await site.serve();
  const article = async (book, name) => {
    const [, href] = (await service.text(`/read/${book}`)).match(new RegExp(`href="([^"]*/${name}[^"]*)"`));
    return (await service.text(href.replaceAll('&amp;', '&'))).match(/<article[ >].*<\/article>/s)[0];
  };
  const text = async (book, name) => (await article(book, name)).replace(/<[^>]+>/g, '').replace(/\s+/g, ' ');
  const hits = async (word) => (await service.json(`/search?q=${word}&book=tides`)).hits.map(({ title }) => title);

  const [part, appendix] = (await service.toc('tides')).entries;
  expect([part, ...part.children, appendix].map(({ label }) => label)).toEqual(['I', '1', '2', '3', 'A']);
  expect(part.children[0]).toMatchObject({
    title: 'The <tide> table',
    titleHtml: 'The <code>&lt;tide&gt;</code> <i>table</i>',
  });
  expect(await text('tides', 'a.dita')).toMatch(/The &lt;tide&gt; table ?Read the Float\. ?In feet\. ?Springs/);
  expect(await article('tides', 'a.dita')).toMatch(/<a href="[^"]*b\.md">Springs<\/a>/);
  expect(await text('tides/other', 'a.dita')).toMatch(/Read the Staff\. ?Bilge/);
  expect(await text('tides', 'c.dita')).toMatch(/Six feet\. ?https:\S*neap\.mp4/);
  expect(await text('tides', 'b.md')).toMatch(/A Float at \[gauge\] syzygy\. See the store\. ?Read the Float\./);
  await expect.poll(() => hits('syzygy')).toEqual(['Springs']);
  expect([await hits('Bilge'), await hits('Doubtful')]).toEqual([[], []]);
  const assembled = await service.text('/books/tides');
  expect(assembled).toContain('<h1>Springs</h1>');
  expect(assembled).not.toMatch(/Bilge|Doubtful|Untidy/);
  expect(await service.text('/books/tides?form=xinclude')).toContain('<h1>Springs</h1>');
  expect(await service.text('/documents/tides/b.md')).toMatch(/^# Springs/);
  expect(await service.problems()).toEqual([]);

  site.remove('tides/web.ditaval');
  await service.sync();
  expect(await service.problems()).toMatchObject([
    { file: 'tides/tides.ditamap', severity: 'error', code: 'missing-file' },
  ]);
  expect(await text('tides', 'a.dita')).not.toContain('Bilge');

  site.drop({ 'tides/web.ditaval': '<val/>', 'tides/tides.ditamap': bookmap('') });
  await service.sync();
  expect(await text('tides', 'a.dita')).toContain('Bilge');
  expect(JSON.stringify(await service.toc('tides'))).not.toContain('Springs');
  expect([(await service.json('/books')).total, await service.problems()]).toEqual([2, []]);
});

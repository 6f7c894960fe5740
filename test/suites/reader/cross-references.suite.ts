import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { bodyOf, linksIn, textOf } from '../../support/pages.js';
import { PNG } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

const docbook = (title, body) =>
  `<chapter xmlns="http://docbook.org/ns/docbook"><title>${title}</title>${body}</chapter>`;
const topic = (id, body) => `<topic id="${id}"><title>Topic ${id}</title><body>${body}</body></topic>`;
const keydef = (key, text) =>
  `<keydef keys="${key}"><topicmeta><keywords><keyword>${text}</keyword></keywords></topicmeta></keydef>`;

async function serve(drops) {
  const site = makeSite(drops);
  const service = await site.serve();
  const read = async (path) => bodyOf(await service.text(`/read/${path}`));
  const change = (files) => {
    site.drop(files);
    return service.sync();
  };
  return { read, change };
}

test('a reference by id alone finds its chapter, takes its title, and follows it when it moves', async () => {
  const target = '<section xml:id="neap"><title>Neap <emphasis>tides</emphasis></title><para/></section>';
  const { read, change } = await serve({ 'b/1.xml': docbook('One', '<para><xref linkend="neap"/></para>') });
  expect(linksIn(await read('b/1.xml'))).toEqual([]);
  expect(textOf(await read('b/1.xml'))).toContain('neap');

  await change({ 'b/2.xml': docbook('Two', target), 'other/1.xml': docbook('Other', target) });
  expect(linksIn(await read('b/1.xml'))).toEqual([['/read/b/2.xml#neap', 'Neap tides']]);

  await change({ 'b/2.xml': docbook('Two', '<para>xml:id="neap"</para>'), 'b/3.xml': docbook('Three', target) });
  expect(linksIn(await read('b/1.xml'))).toEqual([['/read/b/3.xml#neap', 'Neap tides']]);
});

test('links and images are found beside the document, or beside its drop', async () => {
  const body = `<p><a href="2.xml#a">published</a> <a href="two.xml">dropped</a> <a href="notes.txt">asset</a>
    <a href="gone.xml">gone</a> <img src="a%20b.png" alt="here"/> <img src="a b.tif" alt="print"/> <img src="no.png" alt="lost"/></p>`;
  const { read } = await serve({
    'in/one.xml': chapter(1, { body }),
    'in/two.xml': chapter(2),
    'in/notes.txt': 'notes',
    'in/a b.png': PNG,
  });
  const html = await read('tides/1.xml');

  expect(linksIn(html)).toEqual([
    ['/read/tides/2.xml#a', 'published'],
    ['/read/tides/2.xml', 'dropped'],
    ['/documents/in/notes.txt', 'asset'],
  ]);
  expect(html.match(/(?<=src=")[^"]*/g)).toEqual(['/documents/in/a%20b.png', '/documents/in/a%20b.png']);
  expect(textOf(html)).toMatch(/gone\s+lost/);
});

test("a DITA topic has its map's keys, and follows a change to them", async () => {
  const keys = (product) => `<map>${keydef('product', product)}${keydef('maker', 'Deeper')}
    <keydef keys="shared" href="shared.dita"/><keydef keys="alias" keyref="two"/><keydef keys="loop" keyref="loop"/>
    <keydef keys="site" href="https://example.org/" scope="external"><topicmeta><linktext>Site</linktext></topicmeta></keydef>
    <keydef keys="logo" href="logo.png"/></map>`;
  const { read, change } = await serve({
    'd/main.ditamap': `<map><title>Guide</title><mapref href="keys/keys.ditamap"/>${keydef('maker', 'Ours')}
      <topicref href="one.dita"/><topicref keys="two" href="two.dita"/></map>`,
    'd/keys/keys.ditamap': keys('Gull'),
    'd/keys/shared.dita': topic('shared', '<note id="care">Take care.</note>'),
    'd/keys/logo.png': PNG,
    'd/one.dita': topic(
      'one',
      `<p>[<keyword keyref="product"/>|<ph keyref="maker"/>|<ph keyref="loop"/>|<ph keyref="not-defined"/>]</p>
       <p><xref keyref="alias"/> <xref keyref="two/part"/> <xref keyref="site"/> <image keyref="logo"/></p>
       <note conkeyref="shared/care"/>`,
    ),
    'd/two.dita': topic('two', '<section id="part"><title>Part</title></section>'),
  });
  const html = await read('d/one.dita');

  expect(textOf(html)).toMatch(/\[Gull\|Ours\|\[loop\]\|\[not-defined\]\].*Take care\./s);
  expect(linksIn(html)).toEqual([
    ['/read/d/two.dita', 'Topic two'],
    ['/read/d/two.dita#part', 'Part'],
    ['https://example.org/', 'Site'],
  ]);
  expect(html).toContain('src="/documents/d/keys/logo.png"');

  await change({ 'd/keys/keys.ditamap': keys('Tern') });
  expect(textOf(await read('d/one.dita'))).toContain('[Tern|');
});

test('a DITA key means what it does in the scope of the topic', async () => {
  const body = '<p>[<ph keyref="name"/>|<ph keyref="a.name"/>]</p>';
  const { read } = await serve({
    'd/main.ditamap': `<map><title>Guide</title>
      <topicgroup keyscope="a">${keydef('name', 'Ann')}<topicref href="a.dita"/></topicgroup>
      <mapref keyscope="b" href="b.ditamap"/></map>`,
    'd/b.ditamap': `<map keyscope="b">${keydef('name', 'Bea')}<topicref href="b.dita"/></map>`,
    'd/a.dita': topic('a', body),
    'd/b.dita': topic('b', body),
  });
  expect(textOf(await read('d/a.dita'))).toContain('[Ann|Ann]');
  expect(textOf(await read('d/b.dita'))).toContain('[Bea|Ann]');
});

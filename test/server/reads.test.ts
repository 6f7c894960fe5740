import { get } from 'node:http';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

const book = 'journals/marée 12';
const body = '<section id="a"><title>A</title><section id="b"><title>B</title></section></section>';

/** With no header but those given, and the body as it came. */
function getRaw(url, headers = {}) {
  return new Promise((resolve) => {
    get(url, { headers }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        bytes: Buffer.concat(await response.toArray()),
      });
    });
  });
}

test('books and their TOCs', async () => {
  const site = makeSite({
    ...chapters([1, 2, 3], { book, bookTitle: 'Marées', body }),
    'odd.xml': chapter(1, { book: 'a/toc', bookTitle: 'Odd' }),
  });
  const service = await site.serve();
  expect(await service.json('/books?q=MAREES')).toEqual({
    total: 1,
    books: [{ uri: book, title: 'Marées', chapters: 3 }],
  });
  expect(await service.json('/books?offset=1&limit=1')).toMatchObject({ total: 2, books: [{ uri: book }] });
  expect((await service.json('/books?q=%25')).total).toBe(0);

  expect(await service.toc(book, '?q=b&offset=1&limit=1')).toMatchObject({
    total: 3,
    entries: [{ title: 'B', uri: `/${book}/2.xml#b` }],
  });
  expect((await service.toc(book, '?q=b&format=xml')).status).toBe(400);

  const href = '/documents/journals/mar%C3%A9e%2012/2.xml';
  const section = { kind: 'section', title: 'A', uri: `/${book}/2.xml#a`, href: `${href}#a`, children: [] };
  expect(await service.toc(book, '?offset=1&limit=1&depth=2')).toEqual({
    uri: book,
    title: 'Marées',
    total: 3,
    entries: [
      {
        kind: 'chapter',
        title: 'Chapter 2',
        uri: `/${book}/2.xml`,
        href,
        sort: '2',
        file: '2.xml',
        children: [section],
      },
    ],
  });
  for (const name of [book, book.normalize('NFD'), `/${book}/source.xml`, encodeURIComponent(`/${book}/source.xml`)]) {
    expect((await service.json(`/books/${name}/toc`)).uri).toBe(book);
  }
  expect((await service.json('/books/a/toc/toc')).title).toBe('Odd');
  expect(await service.text('/books/a%2Ftoc')).toContain('<contents>');

  const parent = site.read(`${book}/source.xml`);
  expect(await service.text(`/books/${book}/toc?format=xml`)).toBe(parent);
  expect(await (await service.fetch(`/books/${book}/toc`, { headers: { accept: 'application/xml' } })).text()).toBe(
    parent,
  );

  for (const [path, status] of [
    ['/books/a/toc', 404],
    ['/nothing', 404],
    [`/books/${book}/toc?limit=-1`, 400],
    ['/books/%E0/toc', 400],
  ]) {
    const response = await service.fetch(path);
    expect(response.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(await response.json()).toMatchObject({ status, title: expect.any(String), detail: expect.any(String) });
  }
});

test('documents and assembled books', async () => {
  const large = chapter(3, { body: `<p>${'é'.repeat(3_000_000)}</p>` });
  const site = makeSite({ ...chapters([1, 2]), '3.xml': large, 'a.svg': '<svg><script>alert(1)</script></svg>' });
  const service = await site.serve();
  expect((await service.fetch('/documents/tides/2.xml')).headers.get('link')).toBe(
    '</books/tides/toc>; rel="up", </documents/tides/1.xml>; rel="prev", </documents/tides/3.xml>; rel="next"',
  );
  expect((await service.text('/documents/tides/3.xml')) === site.read('tides/3.xml')).toBe(true);
  const { headers } = await service.fetch('/documents/a.svg');
  expect([headers.get('content-type'), headers.get('content-security-policy')]).toEqual([
    'image/svg+xml',
    expect.stringMatching(/^sandbox;/),
  ]);

  const opening = site.read('tides/source.xml').replace('</document>\n', '');
  const contents = [1, 2, 3].map((sort) => site.read(`tides/${sort}.xml`)).join('');
  expect(
    (await service.text('/books/tides')) === `${opening}  <contents>\n${contents}  </contents>\n</document>\n`,
  ).toBe(true);
  const hrefs = [...(await service.text('/books/tides?form=xinclude')).matchAll(/<xi:include href="([^"]+)"/g)];
  expect(hrefs.map(([, href]) => href)).toEqual([1, 2, 3].map((sort) => `${service.url}/documents/tides/${sort}.xml`));
});

test('reads have strong ETags, 304s and compression', async () => {
  const site = makeSite(chapters([1, 2, 3]));
  const service = await site.serve();
  const paths = ['/books/tides/toc', '/books/tides/toc?format=xml', '/books/tides', '/documents/tides/1.xml'];
  const tags = {};
  for (const path of [...paths, '/openapi.json']) {
    const url = service.url + path;
    const plain = await getRaw(url);
    tags[path] = plain.headers.etag;
    expect(plain.headers.etag).toMatch(/^"[^"]+"$/);
    expect(
      (await service.fetch(path, { method: 'HEAD', headers: { 'accept-encoding': 'identity' } })).headers.get('etag'),
    ).toBe(tags[path]);
    for (const [coding, decode] of [
      ['gzip', gunzipSync],
      ['br', brotliDecompressSync],
    ]) {
      const { headers, bytes } = await getRaw(url, { 'accept-encoding': coding });
      expect([headers['content-encoding'], decode(bytes).equals(plain.bytes)]).toEqual([coding, true]);
      expect(headers.vary).toContain('accept-encoding');
      expect(headers.etag).not.toBe(plain.headers.etag);
      const again = await getRaw(url, { 'accept-encoding': coding, 'if-none-match': `"other", ${headers.etag}` });
      expect([again.status, again.headers.etag, again.bytes.length]).toEqual([304, headers.etag, 0]);
      expect((await getRaw(url, { 'if-none-match': headers.etag })).status).toBe(200);
    }
    const conditional = { 'accept-encoding': 'identity', 'if-none-match': `W/${tags[path]}` };
    for (const method of ['GET', 'HEAD']) {
      const { status, headers } = await service.fetch(path, { method, headers: conditional });
      expect([status, headers.get('etag'), headers.get('content-length')]).toEqual([304, tags[path], null]);
    }
  }
  await service.put('1.xml', chapter(1, { title: 'Revised' }));
  for (const path of paths)
    expect((await getRaw(service.url + path, { 'if-none-match': tags[path] })).status).toBe(200);
});

test('a read with If-Match is refused once its content has changed', async () => {
  const site = makeSite({ ...chapters([1, 2]), 'plate.png': 'a'.repeat(2 << 20) });
  const service = await site.serve();
  const paths = ['/books/tides/toc', '/books/tides', '/documents/tides/1.xml', '/documents/plate.png'];
  const ask = (path, tag, method = 'GET') => service.fetch(path, { method, headers: { 'if-match': tag } });
  const statusOf = async (answer) => {
    await (await answer).arrayBuffer();
    return (await answer).status;
  };
  const tags = {};
  for (const path of paths) {
    const answer = await service.fetch(path);
    expect(await statusOf(answer)).toBe(200);
    const tag = answer.headers.get('etag');
    const offers = [`"other", ${tag}`, '*', `W/${tag}`, '"other"'];
    expect(await Promise.all(offers.map((offer) => statusOf(ask(path, offer))))).toEqual([200, 200, 412, 412]);
    tags[path] = tag;
  }
  await service.put('1.xml', chapter(1, { title: 'Revised' }));
  await service.put('plate.png', 'b'.repeat(2 << 20));
  for (const path of paths) {
    expect(await (await ask(path, tags[path])).json()).toMatchObject({ status: 412 });
    expect((await ask(path, tags[path], 'HEAD')).status).toBe(412);
  }
  expect((await ask('/books/none/toc', '*')).status).toBe(404);
});

test('a route that is asked with the wrong method names the right ones', async () => {
  const service = await makeSite().serve();
  const answerTo = async (method, path) => {
    const { status, headers } = await service.fetch(path, { method });
    return [status, headers.get('allow')];
  };
  expect(await answerTo('GET', '/reprocess?force=true')).toEqual([405, 'POST']);
  expect(await answerTo('POST', '/inbox/a/b.xml')).toEqual([405, 'PUT, DELETE']);
  expect(await answerTo('DELETE', '/books/a/b/toc')).toEqual([405, 'GET, HEAD']);
  expect(await answerTo('GET', '/nowhere')).toEqual([404, null]);
  expect(await answerTo('GET', '/books/?limit=1')).toEqual([200, null]);
});

test('URIs may hold spaces, accents and the punctuation of URLs, and need no extension', async () => {
  const book = 'a b/é#%20+100%?/toc';
  const body = '<section id="s"><title>S</title></section>';
  const service = await makeSite({ '1 #%?.xml': chapter(1, { book, name: 'c #%41?é', body }) }).serve();
  const [{ uri, href, children }] = (await service.toc(book)).entries;
  expect([uri, children[0].href]).toEqual([`/${book}/c #%41?é`, `${href}#s`]);
  const { status, headers } = await service.fetch(href);
  expect([status, headers.get('content-type')]).toEqual([200, 'application/xml']);
  expect((await service.json(/<(.*)>; rel="up"/.exec(headers.get('link'))[1])).uri).toBe(book);
});

test('a TOC that is asked for again is the same answer, in each form, until its book changes or goes', async () => {
  const site = makeSite(chapters([1, 2], { body }));
  const service = await site.serve();
  const ask = async (headers = {}) => {
    const answer = await getRaw(`${service.url}/books/tides/toc`, headers);
    return { ...answer, headers: { ...answer.headers, date: '' } };
  };
  const forms = [{}, { 'accept-encoding': 'gzip' }, { accept: 'application/xml' }];
  const first = await Promise.all(forms.map(ask));
  expect(new Set(first.map(({ headers }) => headers.etag)).size).toBe(3);
  expect(await Promise.all(forms.map(ask))).toEqual(first);
  expect((await ask({ 'if-none-match': first[0].headers.etag })).status).toBe(304);

  const crowd = () => Promise.all(Array.from({ length: 20 }, async () => JSON.parse((await ask()).bytes).total));
  expect(await crowd()).toEqual(Array(20).fill(2));
  await service.put('3.xml', chapter(3));
  expect(await crowd()).toEqual(Array(20).fill(3));
  for (const sort of [1, 2, 3]) await service.fetch(`/inbox/${sort}.xml`, { method: 'DELETE' });
  expect((await ask()).status).toBe(404);
});

test('a private TOC is not repeated to one who lacks the token', async () => {
  const service = await makeSite(chapters([1])).serve(['--private'], { env: { CATCHWORD_TOKEN: 'secret' } });
  const url = `${service.url}/books/tides/toc`;
  expect((await getRaw(url, { authorization: 'Bearer secret' })).status).toBe(200);
  expect((await getRaw(url)).status).toBe(401);
});

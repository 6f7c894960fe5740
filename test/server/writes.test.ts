import { chmodSync, readFileSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../support/chapters.js';
import { readFiles } from '../support/folders.js';
import { makeSite, startService } from '../support/site.js';

/** `fetch` would not send a Host header of our choosing. */
function statusOf(url, method, headers = {}) {
  return new Promise((resolve) =>
    request(url, { method, headers }, (response) => resolve(response.resume().statusCode)).end(),
  );
}

test('PUT and DELETE answer once the library has changed, and keep what they replace', async () => {
  const site = makeSite();
  const service = await site.serve();
  const created = await service.put('new/1.xml', chapter(1));
  expect([created.status, await created.json()]).toEqual([
    201,
    { file: 'new/1.xml', documents: ['/tides/1.xml'], problems: [] },
  ]);
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Chapter 1']);

  const bad = await service.put('new/1.xml', '<document>\n<a></b>');
  expect(await bad.json()).toMatchObject({ status: 422, file: 'new/1.xml', line: 2, severity: 'error' });
  expect(readFiles(site.inbox)).toEqual({ 'new/1.xml': chapter(1) });
  expect(await service.problems()).toEqual([]);

  const revised = chapter(1, { title: 'Revised' });
  const expecting = { 'if-match': created.headers.get('etag') };
  expect((await service.put('new/1.xml', revised, { 'if-none-match': '*' })).status).toBe(412);
  expect((await service.put('other.xml', revised, { 'if-match': '*' })).status).toBe(412);
  const race = await Promise.all([revised, `${revised} `].map((body) => service.put('new/1.xml', body, expecting)));
  expect(race.map(({ status }) => status).sort()).toEqual([200, 412]);

  const remove = (headers) => service.fetch('/inbox/new/1.xml', { method: 'DELETE', headers });
  expect((await remove(expecting)).status).toBe(412);
  expect(
    (await remove({ 'if-match': (await service.fetch('/documents/tides/1.xml')).headers.get('etag') })).status,
  ).toBe(204);
  expect(site.files()).toEqual({});
  expect((await remove()).status).toBe(404);
  expect(Object.values(readFiles(join(site.data, 'trash'))).map((text) => text.trim())).toEqual([
    chapter(1).trim(),
    revised.trim(),
  ]);
});

test('a PUT is refused for its path, its size, its form or a read-only inbox', async () => {
  const site = makeSite();
  const service = await site.serve(['--max-size', '1KB']);
  for (const path of ['..%2Fout.xml', 'a%00.xml', '.hidden.xml', 'a//b.xml'])
    expect((await service.put(path, chapter(1))).status).toBe(400);
  const big = await service.put('big.png', 'x'.repeat(2000));
  expect([big.status, (await big.json()).detail]).toEqual([413, expect.stringContaining('size limit of 1024 bytes')]);
  const chunked = { method: 'PUT', body: new Blob(['x'.repeat(200_000)]).stream(), duplex: 'half' };
  expect((await service.fetch('/inbox/big.png', chunked)).status).toBe(413);
  expect((await service.put('a.png', 'x', { 'content-range': 'bytes 3-3/4' })).status).toBe(400);
  expect((await service.put('a.png', 'x', { 'content-encoding': 'gzip' })).status).toBe(415);
  chmodSync(site.inbox, 0o555);
  expect((await service.put('1.xml', chapter(1))).status).toBe(409);
  expect(readFiles(site.inbox)).toEqual({});
});

test('POST /reprocess takes any body or none', async () => {
  const service = await makeSite(chapters([1, 2])).serve();
  for (const [type, body] of [[], ['application/json', ''], ['application/json', '{'], ['nonsense', 'a=b']]) {
    const response = await service.fetch('/reprocess', {
      method: 'POST',
      body,
      headers: type && { 'content-type': type },
    });
    expect(await response.json()).toMatchObject({ drops: 2, books: 1, chapters: 2, errors: 0 });
  }
  expect((await service.reprocess('?book=nothing')).status).toBe(404);
  const begun = await service.reprocess('?wait=false');
  expect([begun.status, (await begun.json()).idle]).toEqual([202, false]);
  expect((await service.sync()).idle).toBe(true);
});

test('on loopback a write needs the token only through a proxy, and never comes from another site', async () => {
  const site = makeSite();
  const service = await site.serve();
  const token = readFileSync(join(site.data, 'token'), 'utf8').trim();
  const authorization = `Bearer ${token}`;
  const proxied = { 'x-forwarded-for': '192.0.2.1', 'x-forwarded-host': 'books.example' };
  for (const [headers, status] of [
    [{}, 200],
    [{ origin: service.url }, 200],
    [proxied, 401],
    [{ forwarded: 'for=192.0.2.1', authorization: 'Bearer wrong' }, 401],
    [{ ...proxied, authorization, origin: 'https://books.example' }, 200],
    [{ ...proxied, authorization: `Basic ${btoa(`anyone:${token}`)}` }, 200],
    [{ origin: 'https://other.example', authorization }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'other.example', origin: 'http://other.example' }, 403],
  ]) {
    expect([headers, await statusOf(`${service.url}/sync`, 'POST', headers)]).toEqual([headers, status]);
  }
  expect(statSync(join(site.data, 'token')).mode & 0o777).toBe(0o600);
  expect(JSON.stringify(await service.stop())).not.toContain(token);
});

test('with a token set writes need it, and with --private reads too', async () => {
  const { root } = makeSite();
  const env = { CATCHWORD_TOKEN: 'sesame' };
  const [open, closed] = await Promise.all([[], ['--private']].map((flags) => startService(flags, { cwd: root, env })));
  expect([await statusOf(`${open.url}/sync`, 'POST'), await statusOf(`${open.url}/books`, 'GET')]).toEqual([401, 200]);
  for (const path of ['/books', '/', '/docs', '/events', '/metrics'])
    expect(await statusOf(closed.url + path, 'GET')).toBe(401);
  expect([(await closed.fetch('/books')).status, await statusOf(`${closed.url}/healthz`, 'GET')]).toEqual([200, 200]);
});

test('a PUT keeps the mode of the file that it replaces', async () => {
  const site = makeSite(chapters([1]));
  const path = join(site.inbox, '1.xml');
  chmodSync(path, 0o664);
  await (await site.serve()).put('1.xml', chapter(1, { title: 'Revised' }));
  expect(statSync(path).mode & 0o777).toBe(0o664);
});

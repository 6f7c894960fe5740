import { randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { encodePath } from '../../src/base/names.js';
import { linkHeader } from '../../src/server/link-header.js';
import { requestedRange } from '../../src/server/plugins/byte-range.js';
import { makeSite } from '../support/site.js';

test.each([
  ['bytes=2-4', { start: 2, end: 4 }],
  ['BYTES=7-', { start: 7, end: 9 }],
  ['bytes=7-99999999999999999999', { start: 7, end: 9 }],
  ['bytes=-3', { start: 7, end: 9 }],
  ['bytes=-30', { start: 0, end: 9 }],
  ['bytes=3-5, ,0-2,40-', { start: 0, end: 5 }],
  ['bytes=10-', 'unsatisfiable'],
  ['bytes=-0', 'unsatisfiable'],
  ...['bytes=0-1,5-6', 'bytes=4-2', 'bytes=-', 'bytes=', 'bytes=1x-2', 'lines=1-2'].map((range) => [range, undefined]),
])('%s of ten bytes is %j', (range, expected) => {
  expect(requestedRange({ method: 'GET', headers: { range } }, 10, 'hash')).toEqual(expected);
});

test('a long Link header is made relative, and then shorter', () => {
  const folder = Array(3).fill('я'.repeat(70)).join('/');
  const around = (book) => ({ book, previous: { path: `${folder}/1.xml` }, next: { path: `${folder}/x/3.xml` } });
  const url = `/documents/${encodePath(folder).toLowerCase()}/2.xml?a=b/c`;
  const neighbours = '<1.xml>; rel="prev", <x/3.xml>; rel="next"';
  expect(linkHeader(around(folder), url, '/')).toBe(
    `</books/${encodeURIComponent(folder)}/toc>; rel="up", ${neighbours}`,
  );
  expect(linkHeader(around(folder.repeat(3)), url, '/')).toBe(neighbours);
  expect(linkHeader(around(folder), `/documents/${encodeURIComponent(`${folder}/2.xml`)}`, '/')).toMatch(
    /^[^,]+, [^,]+$/,
  );
});

test('documents of every size have ranges, and a write names the parameters that it ignores', async () => {
  const files = { 'small.txt': randomBytes(500).toString('hex'), 'large.txt': randomBytes(600_000).toString('hex') };
  const service = await makeSite({ ...files, 'empty.txt': '' }).serve();
  const ask = (name, headers, method = 'GET') => fetch(`${service.url}/documents/${name}`, { method, headers });
  for (const [name, text] of Object.entries(files)) {
    const head = await ask(name, { range: 'bytes=0-1', 'accept-encoding': 'identity' }, 'HEAD');
    const { etag, ...headers } = Object.fromEntries(head.headers);
    expect([head.status, headers['accept-ranges'], headers['content-length']]).toEqual([
      200,
      'bytes',
      `${text.length}`,
    ]);

    const range = 'bytes=100-599';
    const part = await ask(name, { range, 'if-range': etag, 'accept-encoding': 'gzip' });
    expect([part.status, await part.text()]).toEqual([206, text.slice(100, 600)]);
    expect(part.headers.get('content-range')).toBe(`bytes 100-599/${text.length}`);
    expect([part.headers.get('content-encoding'), part.headers.get('etag')]).toEqual([null, etag]);

    for (const stale of ['"other"', `W/${etag}`, new Date().toUTCString()]) {
      const whole = await ask(name, { range, 'if-range': stale });
      expect([whole.status, (await whole.text()) === text]).toEqual([200, true]);
    }
    const beyond = { range: `bytes=${text.length}-` };
    const refused = await ask(name, beyond);
    expect([(await refused.json()).status, refused.headers.get('content-range')]).toEqual([
      416,
      `bytes */${text.length}`,
    ]);
    expect((await ask(name, { ...beyond, 'if-none-match': etag })).status).toBe(304);
    expect((await ask(name, { range, 'if-match': '"other"' })).status).toBe(412);
  }
  expect((await ask('empty.txt', { range: 'bytes=-1' })).status).toBe(200);

  const ignored = async (path) =>
    (await fetch(service.url + path, { method: 'POST' })).headers.get('catchword-ignored-parameters');
  expect(await ignored('/reprocess?books=x&wait=true&%0A=1')).toBe('books, %0A');
  expect(await ignored('/reprocess?wait=true')).toBeNull();
  expect((await ignored(`/sync?${'я'.repeat(2000)}`)).length).toBeLessThan(200);
  await vi.waitFor(() => expect(service.output.stdout).toContain('\\"books\\"; did you mean \\"book\\"?'));
});

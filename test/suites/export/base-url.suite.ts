import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { SAMPLE_BOOKS } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from '../browser/browser.js';
import { crawl } from './crawl.js';
import { freePort, startNginx } from './nginx.js';

const HEADERS =
  'proxy_http_version 1.1; proxy_set_header Host $http_host; proxy_set_header X-Forwarded-For $remote_addr;';
const TOKEN = 'secret';

test.each([
  ['/pub/', 'passes it on', ''],
  ['/books/', 'cuts it off', '/'],
])('the service works under %s where nginx %s', async (path, _how, ending) => {
  const port = await freePort();
  const root = `http://127.0.0.1:${port}${path}`;
  const site = makeSite(
    {
      ...chapters([1, 2]),
      'jats/one.xml': SAMPLE_BOOKS['jats/one.xml'],
      'jats/art/gull.png': SAMPLE_BOOKS['jats/art/gull.png'],
    },
    { 'house.css': 'h1 {}' },
  );
  const service = await site.serve(['--base-url', root, '--site-css', 'house.css'], {
    env: { CATCHWORD_TOKEN: TOKEN },
  });
  await startNginx(port, `location ${path} { proxy_pass ${service.url}${ending}; ${HEADERS} }`);
  const ask = (route, init = {}) => fetch(root + route, { redirect: 'manual', ...init });

  expect((await crawl(root, root)).faults).toEqual([]);
  expect((await (await ask('books/tides/toc')).json()).entries[0].href).toBe(`${path}documents/tides/1.xml`);
  expect((await ask('documents/tides/1.xml')).headers.get('link')).toBe(
    `<${path}books/tides/toc>; rel="up", <${path}documents/tides/2.xml>; rel="next"`,
  );
  expect(await (await ask('books/tides?form=xinclude')).text()).toContain(`href="${root}documents/tides/1.xml"`);
  expect(await (await ask('')).text()).not.toContain('desk');
  expect(await (await ask('', { headers: { authorization: `Bearer ${TOKEN}` } })).text()).toContain(`"${path}desk"`);

  const page = await visit({ url: root }, `${root}read/tides/2.xml`);
  await service.put('2.xml', chapter(2, { name: 'moved.xml' }));
  const moved = await ask('read/tides/2.xml');
  expect([moved.status, moved.headers.get('location')]).toEqual([302, `${path}read/tides/moved.xml`]);
  await service.put('2.xml', chapter(2, { name: 'moved.xml', title: 'Live' }));
  await textsAt(page, 'h1').toEqual(['Live']);

  await page.goto(`${root}desk`);
  await page.evaluate((token) => sessionStorage.setItem('token', token), TOKEN);
  await page
    .locator('[data-files]')
    .setInputFiles({ name: '3.xml', mimeType: 'text/xml', buffer: Buffer.from(chapter(3)) });
  await textsAt(page, '[data-outcomes] li').toEqual(['1 file is in the inbox.']);

  for (const route of ['docs', 'docs/']) {
    await page.goto(root + route);
    await textsAt(page, '.opblock-summary-path').toContainEqual(expect.stringContaining('feed.xml'));
  }
});

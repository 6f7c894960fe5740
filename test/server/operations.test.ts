import { expect, test } from 'vitest';
import { chapter } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

test('/events tells of books, of problems that come and go, and of progress; /metrics counts them', async () => {
  const site = makeSite({ 'stays.txt': '' });
  const service = await site.serve();
  let stream = '';
  const { body } = await service.fetch('/events');
  const sink = new WritableStream({
    write(text) {
      stream += text;
    },
  });
  const ended = body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(sink)
    .catch(() => {});
  const heard = (name) =>
    [...stream.matchAll(new RegExp(`event: ${name}\ndata: (.*)\n\n`, 'g'))].map(([, data]) => JSON.parse(data));

  site.drop({ '1.xml': '<broken' });
  await expect.poll(() => heard('problem')).toMatchObject([{ file: '1.xml', resolved: false }]);
  site.drop({ '1.xml': chapter(1) });
  await expect.poll(() => heard('problem').at(-1)).toMatchObject({ file: '1.xml', resolved: true });
  await expect.poll(() => heard('book')).toEqual([{ uri: 'tides', title: 'Tides', chapters: 1, removed: false }]);
  site.remove('1.xml');
  await expect.poll(() => heard('book').at(-1).removed).toBe(true);
  await expect.poll(() => heard('progress').at(-1)).toMatchObject({ idle: true, books: 0 });

  const metrics = await service.text('/metrics');
  for (const line of ['drops_total 3', 'failures_total 1', 'queue_depth 0', 'drop_to_publish_seconds_count 2']) {
    expect(metrics).toContain(`\ncatchword_${line}\n`);
  }
  expect(metrics).toMatch(/\ncatchword_lock_wait_seconds_count [1-9]/);
  expect((await service.stop()).status).toBe(0);
  await ended;
});

test('the OpenAPI document has every route, and its references resolve', async () => {
  const service = await makeSite().serve();
  const api = await service.json('/openapi.json');
  expect(api.openapi).toBe('3.1.0');
  const routes = [
    '/books',
    '/books/{uri}',
    '/books/{uri}/toc',
    '/documents/{path}',
    '/inbox/{path}',
    '/sync',
    '/reprocess',
  ];
  expect(Object.keys(api.paths)).toEqual(
    expect.arrayContaining([...routes, '/status', '/problems', '/events', '/healthz', '/metrics']),
  );
  expect(api.paths['/inbox/{path}'].put.requestBody).toBeDefined();
  const references = new Set([...JSON.stringify(api).matchAll(/"\$ref":"([^"]*)"/g)].map(([, target]) => target));
  expect([...references]).toEqual(Object.keys(api.components.schemas).map((name) => `#/components/schemas/${name}`));
  expect(await service.text('/docs')).toContain('<title>Catchword API</title>');
});

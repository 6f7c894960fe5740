import { expect, onTestFinished, test } from 'vitest';
import { openFormat1 } from './open-format-1.js';
import { chapter } from './samples.js';

const [NUMBER, TEXT, BOOLEAN] = [Number, String, Boolean].map((type) => expect.any(type));
const TOTALS = { books: NUMBER, chapters: NUMBER, problems: NUMBER, errors: NUMBER };
const PROGRESS = { ...TOTALS, idle: BOOLEAN, pending: NUMBER, watching: BOOLEAN, compiling: expect.any(Array) };
const STATUS = { ...PROGRESS, search: { ready: BOOLEAN, indexed: NUMBER, pending: NUMBER } };
const PROBLEM = { file: TEXT, severity: 'error', code: 'not-well-formed', message: TEXT, line: NUMBER, column: NUMBER };

/** Each with its query parameters. */
const OPERATIONS = {
  'get /books': ['q', 'offset', 'limit'],
  'get /books/{uri}': ['form'],
  'get /books/{uri}/toc': ['offset', 'limit', 'depth', 'format'],
  'get /books/{uri}/epub': [],
  'get /documents/{path}': [],
  'get /search': ['q', 'book', 'offset', 'limit'],
  'put /inbox/{path}': [],
  'delete /inbox/{path}': [],
  'post /sync': [],
  'post /reprocess': ['book', 'wait', 'force'],
  'get /status': [],
  'get /problems': ['offset', 'limit'],
  'get /events': [],
  'get /healthz': [],
  'get /metrics': [],
};

const METRICS = {
  catchword_drops_total: 'counter',
  catchword_failures_total: 'counter',
  catchword_removals_total: 'counter',
  catchword_drop_to_publish_seconds: 'histogram',
  catchword_lock_wait_seconds: 'histogram',
  catchword_queue_depth: 'gauge',
  catchword_books: 'gauge',
  catchword_chapters: 'gauge',
  catchword_problems: 'gauge',
  catchword_errors: 'gauge',
  catchword_watching: 'gauge',
};

// The checks of one test share a service, since starting it is most of their cost.

test('the released reads keep their parameters and fields', async () => {
  const site = await openFormat1();
  await expectOpenApi(site);
  await expectBooks(site);
  await expectToc(site);
  await expectDocuments(site);
  await expectSearch(site);
  await expectPages(site);
  await expectMonitoring(site);
});

test('the released writes keep their parameters, fields and events', async () => {
  const site = await openFormat1();
  const events = await followEvents(site);
  const expectEvent = (name, data) => expect.poll(events).toContainEqual({ name, data: expect.objectContaining(data) });
  await expectEvent('progress', PROGRESS);

  await expectUploads(site, () => expectEvent('book', { uri: 'atlas', title: 'Atlas', chapters: 1, removed: false }));
  await expectEvent('book', { uri: 'atlas', removed: true });
  await site.fetch('/inbox/tides/springs.xml', { method: 'DELETE' });
  await expectEvent('problem', { ...PROBLEM, resolved: true });

  expect(await site.sync()).toMatchObject({ ...STATUS, idle: true });
  const summary = await site.json('/reprocess?book=0000-0000/v1/i2&force=true', { method: 'POST' });
  expect(summary).toMatchObject({ ...TOTALS, drops: 1, seconds: NUMBER });
  const begun = await site.fetch('/reprocess?wait=false', { method: 'POST' });
  expect(begun.status).toBe(202);
  expect(await begun.json()).toMatchObject(STATUS);
});

async function expectOpenApi(site) {
  const { paths } = await site.json('/openapi.json');
  for (const [operation, query] of Object.entries(OPERATIONS)) {
    const [method, path] = operation.split(' ');
    expect(paths[path]?.[method], operation).toBeDefined();
    const names = (paths[path][method].parameters ?? []).filter((one) => one.in === 'query').map(({ name }) => name);
    expect(names, operation).toEqual(expect.arrayContaining(query));
  }
  // A reprocess of so few drops may be over before a request can see this field.
  const status = paths['/status'].get.responses[200].content['application/json'].schema;
  expect(status.properties.reprocess.properties).toMatchObject({ done: {}, total: {} });
}

async function expectBooks(site) {
  const guide = { uri: 'guide', title: 'A Guide to Rowing', chapters: 2, language: 'en' };
  expect(await site.json('/books?q=rowing')).toMatchObject({ total: 1, books: [guide] });
  expect(await site.json('/books?offset=1&limit=1')).toMatchObject({ total: 4, books: [guide] });
  expect(await site.text('/books/guide')).toMatch(/<contents.*Turn the blade flat/s);
  expect(await site.text('/books/guide?form=xinclude')).toContain(`href="${site.url}/documents/guide/launching.xml"`);
  const epub = await site.fetch('/books/guide/epub');
  expect(epub.headers.get('content-type')).toBe('application/epub+zip');
  expect(await epub.text()).toMatch(/^PK/);

  const missing = await site.fetch('/books/absent/toc');
  expect(missing.headers.get('content-type')).toContain('application/problem+json');
  expect(await missing.json()).toMatchObject({ type: TEXT, title: TEXT, status: 404, detail: TEXT });
}

async function expectToc(site) {
  const section = { kind: 'section', title: 'Soundings', uri: '/journal/silt.xml#soundings', href: TEXT, children: [] };
  const article = {
    kind: 'chapter',
    title: 'Silt at the Harbour Mouth',
    uri: '/journal/silt.xml',
    href: '/documents/journal/silt.xml',
    sort: TEXT,
    file: 'journal/silt.xml',
    authors: ['Ada Example'],
    pages: '5–9',
    doi: '10.5555/harbour.1',
    subject: 'Surveys',
    children: [section],
  };
  const toc = { uri: '0000-0000/v1/i2', title: TEXT, language: 'en', total: 1, entries: [article] };
  for (const book of ['0000-0000/v1/i2', '0000-0000%2Fv1%2Fi2', '0000-0000/v1/i2/source.xml']) {
    expect(await site.json(`/books/${book}/toc`), book).toMatchObject(toc);
  }
  expect(await site.json('/books/tides/toc?offset=1&limit=1&depth=1')).toMatchObject({
    total: 4,
    entries: [{ sort: '2', children: [] }],
  });
  const parent = await site.text('/documents/tides/source.xml');
  expect(parent).toContain('<toc-entry uri="/tides/moon.xml" sort="1"');
  expect(await site.text('/books/tides/toc?format=xml')).toBe(parent);
  expect(await (await site.fetch('/books/tides/toc', { headers: { accept: 'application/xml' } })).text()).toBe(parent);
}

async function expectDocuments(site) {
  const path = '/documents/tides/springs.xml';
  const { headers } = await site.fetch(path);
  expect(headers.get('link')).toContain('</books/tides/toc>; rel="up"');
  expect(headers.get('link')).toContain('</documents/tides/moon.xml>; rel="prev"');
  expect(headers.get('link')).toContain('</documents/tides/neaps-a.xml>; rel="next"');
  expect((await site.fetch(path, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304);
  expect((await site.fetch(path, { headers: { 'if-match': '"other"' } })).status).toBe(412);
}

async function expectSearch(site) {
  const snippet = expect.stringContaining('<mark>lunar</mark>');
  const hit = { book: 'tides', uri: '/tides/moon.xml#pull', title: 'Its pull', chapter: 'The Moon', snippet };
  await expect.poll(async () => (await site.json('/status')).search.ready).toBe(true);
  expect(await site.json('/search?q=lunar&book=tides')).toMatchObject({ total: 1, hits: [hit] });
  expect(await site.json('/search?q=lunar&book=guide')).toMatchObject({ total: 0, hits: [] });
  expect(await site.json('/search?q=lunar&offset=1')).toMatchObject({ total: 1, hits: [] });
  expect((await site.json('/search?q=the&limit=1')).hits).toHaveLength(1);
}

async function expectPages(site) {
  for (const [path, text] of [
    ['/', 'A Guide to Rowing'],
    ['/?q=knots&page=1', '/read/knots'],
    ['/read/guide', 'Launching'],
    ['/read/guide?part=2&page=1', 'Feathering'],
    ['/read/guide/feathering.xml?book=guide', 'Turn the blade flat'],
    ['/find?q=lunar&book=tides&page=1', '<mark>lunar</mark>'],
    ['/desk', 'tides/springs.xml'],
    ['/docs', 'Catchword'],
  ]) {
    const page = await site.fetch(path);
    expect([page.status, page.headers.get('content-type')], path).toEqual([200, expect.stringContaining('text/html')]);
    expect(await page.text(), path).toContain(text);
  }
}

async function expectMonitoring(site) {
  expect(await site.json('/status')).toMatchObject(STATUS);
  expect(await site.json('/healthz')).toMatchObject({ status: 'ok' });
  expect(await site.json('/problems?limit=1')).toMatchObject({ total: NUMBER, problems: [PROBLEM] });
  expect(await site.json('/problems?offset=1&limit=1')).toMatchObject({ problems: [{ severity: 'warning' }] });
  const types = [...(await site.text('/metrics')).matchAll(/^# TYPE (\S+) (\S+)$/gm)];
  expect(Object.fromEntries(types.map(([, name, type]) => [name, type]))).toMatchObject(METRICS);
}

async function expectUploads(site, whilePublished) {
  const put = (body, headers = {}) => site.fetch('/inbox/new/bays.xml', { method: 'PUT', body, headers });
  const created = await put(chapter('bays', 1), { 'if-none-match': '*' });
  expect(created.status).toBe(201);
  expect(await created.json()).toMatchObject({ file: 'new/bays.xml', documents: ['/atlas/bays.xml'], problems: [] });
  await whilePublished();
  expect((await put(chapter('bays', 2), { 'if-none-match': '*' })).status).toBe(412);
  expect((await put(chapter('bays', 2), { 'if-match': created.headers.get('etag') })).status).toBe(200);
  expect(await (await put('<document></other>')).json()).toMatchObject({ ...PROBLEM, status: 422 });
  expect((await site.fetch('/inbox/new/bays.xml', { method: 'DELETE' })).status).toBe(204);
}

/** Returns a function that gives the events so far. */
async function followEvents(site) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const { body } = await site.fetch('/events', { signal: controller.signal });
  let text = '';
  const collector = new WritableStream({
    write(piece) {
      text += piece;
    },
  });
  // The stream has no end but the abort.
  body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(collector)
    .catch(() => {});
  return () =>
    [...text.matchAll(/^event: (.+)\ndata: (.+)\n/gm)].map(([, name, data]) => ({ name, data: JSON.parse(data) }));
}

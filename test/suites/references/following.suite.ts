import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { makeSite } from '../../support/site.js';
import { check, checkedProblems, docbook, inBrief, ofReferences, page } from './support.js';

const chapter = (id, content = '') =>
  docbook('chapter', `xml:id="${id}"`, `<title>${id}</title><para>${content}</para>`);
const linking = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`web/${n}.xhtml`, page(n, `<a href="hub.xhtml#h${n % 2}">hub</a>`)]),
  );

/** Gives a function that tells which documents have been rendered for the check since it was last called. */
function watchReadings(site) {
  const catalog = new Database(join(site.data, 'catalog.db'));
  onTestFinished(() => void catalog.close());
  catalog.exec(`CREATE TABLE seen (path TEXT); CREATE TRIGGER see AFTER INSERT ON check_readings
    BEGIN INSERT INTO seen SELECT path FROM check_pages WHERE id = NEW.page; END`);
  return () => catalog.prepare('DELETE FROM seen RETURNING path').pluck().all().sort();
}

test('a warning goes when its target arrives, comes when it leaves, and follows its line', async () => {
  const figure = '<inlinemediaobject><imageobject><imagedata fileref="burner.png"/></imageobject></inlinemediaobject>';
  const map = (keys) => `<map><title>Pump</title>${keys}<topicref href="a.dita"/></map>`;
  const drain = '<topic id="a"><title>A</title><body><note conkeyref="store/hot"/></body></topic>';
  const site = makeSite({
    'kiln/a.xml': chapter('a', `<xref linkend="gas"/>${figure}`),
    'pump/pump.ditamap': map(''),
    'pump/a.dita': drain,
  });
  const service = await site.serve();
  const now = async () => inBrief(await checkedProblems(service));
  expect(await now()).toHaveLength(3);

  site.drop({
    'kiln/b.xml': chapter('gas'),
    'kiln/images/Burner.png': 'png',
    'pump/pump.ditamap': map('<keydef keys="store" href="store.dita"/>'),
  });
  expect(await now()).toEqual([
    expect.stringMatching(/^pump\/a.dita:1 .* pump\/store.dita, which is not in the inbox/),
  ]);
  site.drop({ 'pump/store.dita': '<topic id="s"><title>S</title><body><note id="hot">Hot</note></body></topic>' });
  expect(await now()).toEqual([]);

  site.drop({ 'kiln/b.xml': chapter('coal'), 'pump/a.dita': `\n\n${drain}` });
  site.remove('kiln/images');
  site.remove('pump/store.dita');
  const places = async () => (await now()).map((line) => line.split(' ', 2).join(' ')).sort();
  expect(await places()).toEqual([
    'kiln/a.xml:1 broken-link',
    'kiln/a.xml:1 missing-image',
    'pump/a.dita:3 unresolved-reference',
  ]);

  site.rename('kiln/a.xml', 'kiln/z.xml');
  site.remove('pump/a.dita');
  expect(await places()).toEqual(['kiln/z.xml:1 broken-link', 'kiln/z.xml:1 missing-image']);
});

test('only what changed is rendered again, also after a restart, until a reprocess', async () => {
  const site = makeSite({ ...linking(6), 'web/hub.xhtml': page('Hub', '<p id="h0">0</p>') });
  expect(ofReferences((await check(site)).problems)).toHaveLength(3);
  const rendered = watchReadings(site);

  const service = await site.serve();
  expect(ofReferences(await checkedProblems(service))).toHaveLength(3);
  expect((await service.json('/status')).references).toEqual({ ready: true, checked: 7, pending: 0, unread: 0 });
  expect(rendered()).toEqual([]);

  site.drop({ 'web/hub.xhtml': page('Another title', '<p id="h0">0</p><p id="h1">1</p>') });
  expect(ofReferences(await checkedProblems(service))).toEqual([]);
  expect(rendered()).toEqual(['web/hub.xhtml']);

  await service.reprocess();
  await checkedProblems(service);
  expect(rendered()).toHaveLength(7);
});

test('check fails on a warning only with --strict, and build lists none of its warnings', async () => {
  const site = makeSite({ 'kiln/a.xml': chapter('a', '<xref linkend="gas"/>') });
  expect(await check(site)).toMatchObject({ status: 0, checked: 1, problems: [{ code: 'broken-link' }] });
  expect(await check(site, '--strict')).toMatchObject({ status: 1 });
  site.drop({ 'kiln/b.xml': chapter('gas') });
  expect(await site.build('--strict')).toMatchObject({ status: 0, problems: [] });
  expect(await check(site, '--strict')).toMatchObject({ status: 0, checked: 2, problems: [] });
});

test('two services and a check on one data folder, with a kill, end with what one fresh check finds', async () => {
  const site = makeSite(linking(60));
  const [first, second] = [await site.serve(), await site.serve()];
  const hasBegun = ({ references }) => references.unread + references.checked > 0;
  await expect.poll(async () => hasBegun(await first.json('/status'))).toBe(true);
  const checking = check(site);
  site.drop({ 'web/hub.xhtml': page('Hub', '<p id="h0">0</p>') });
  await first.stop('SIGKILL');
  site.remove('web/1.xhtml');
  site.drop({ 'web/hub.xhtml': page('Hub', '<p id="h1">1</p>') });
  await checking;
  const found = ofReferences(await checkedProblems(second));
  expect(found).toHaveLength(30);
  expect(found).toEqual(ofReferences((await check(site, '--data', 'fresh')).problems));
});

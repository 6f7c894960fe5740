import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { READ_MODIFY_WRITE } from '../../support/stylesheets.js';

const EXAMPLE = new URL('../../../examples/stylesheets/read-and-rewrite-parent.xsl', import.meta.url).pathname;
const range = (length) => Array.from({ length }, (_, index) => index);
const seenIn = (site, book) =>
  [...site.read(`${book}/source.xml`).matchAll(/saw="(\d+)"/g)].map(([, saw]) => Number(saw)).sort((a, b) => a - b);

test('the head of a parent gives the same library as all of it, and only the latter is called slow', async () => {
  // The first chapter's title for the book is copied by all the others, and must still lose to theirs.
  const drops = { '0.xml': chapter(0, { bookTitle: 'Draft' }), ...chapters(range(210).slice(1)) };
  const [full, head] = [makeSite(drops), makeSite(drops)];
  const slow = await full.build('--stylesheet', EXAMPLE);
  const quick = await head.build('--stylesheet', EXAMPLE, '--parent-view', 'head');
  expect(full.read('tides/source.xml')).toContain('<title>Tides</title>');
  expect(head.files()).toEqual(full.files());
  expect([slow, quick].map(({ stderr }) => stderr.split('parentView').length - 1)).toEqual([1, 0]);

  await head.build('--stylesheet', EXAMPLE, '--parent-view', 'head', '--reprocess');
  expect(head.files()).toEqual(full.files());
});

test('a rule gives the view, and a change of it transforms again the drops that it concerns', async () => {
  const drops = ['a', 'b'].flatMap((book) => range(3).map((sort) => [`${book}/${sort}.xml`, chapter(sort, { book })]));
  const site = makeSite(Object.fromEntries(drops), {
    'toc.xsl': READ_MODIFY_WRITE,
    'head.json': JSON.stringify({ rules: [{ match: 'a/**', parentView: 'head' }] }),
  });
  await site.build('--stylesheet', 'toc.xsl');
  expect(seenIn(site, 'a')).toEqual([0, 1, 2]);

  expect(await site.build('--stylesheet', 'toc.xsl', '--config', 'head.json')).toMatchObject({ published: 3 });
  expect([seenIn(site, 'a'), seenIn(site, 'b')]).toEqual([
    [0, 0, 0],
    [0, 1, 2],
  ]);
});

test("the head has a person's edits, and a run that is not in turn leaves no message", async () => {
  const telling = READ_MODIFY_WRITE.replace(
    '<xsl:copy-of select="."/>',
    `$&<xsl:message select="concat('isbn [', $parent/isbn, ']')"/>`,
  );
  const site = makeSite(chapters([1]), { 'toc.xsl': telling });
  await site.build('--stylesheet', 'toc.xsl');
  site.edit('tides/source.xml', (text) => text.replace('<toc>', '<isbn>42</isbn><toc>'));
  await site.build('--stylesheet', 'toc.xsl');
  site.drop(chapters(range(30)));
  for (const view of ['full', 'head']) {
    const { stderr } = await site.build('--stylesheet', 'toc.xsl', '--parent-view', view);
    expect([...new Set(stderr.match(/isbn \[\d*\]/g))]).toEqual(['isbn [42]']);
  }
});

test('the head is of no use to the built-ins, and a warning says so', async () => {
  const { problems } = await makeSite(chapters([1])).build('--parent-view', 'head');
  expect(problems).toMatchObject([{ code: 'unused-setting', file: '--parent-view' }]);
});

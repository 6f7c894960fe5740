import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitsBook, bookPart, includes } from '../../formats/drops.js';
import { collection, doi, headed, inIssue, issueFile, listed, paper, related } from '../../journals/articles.js';
import { makeSite } from '../../support/site.js';

const subject = (name) =>
  `<article-categories><subj-group><subject>${name}</subject></subj-group></article-categories>`;
const DROPS = {
  'read/a.xml': paper('read', 'On <italic>Mya</italic>', doi('a') + subject('Letters') + inIssue(9, 1, 1)),
  'read/b.xml': paper(
    'read',
    'B',
    `${subject('Letters')}${collection(1987, '<month>3</month>')}${inIssue(9, 1, 2)}<issue-title>Mud &amp; sand</issue-title>`,
  ),
  'read/n.xml': paper(
    'read',
    'Notice &lt;1>',
    inIssue(10, 1) + related('retracted-article', 'a'),
    'article-type="retraction"',
  ),
  'read/o.xml': paper('read', 'O', ''),
};

test('the reader shows an issue, its shelf, and a notice until that leaves', async () => {
  const site = makeSite(DROPS);
  const service = await site.serve(['--workers', '1']);
  expect((await service.toc('read/v9/i1')).issue).toMatchObject({ number: '1', date: '1987-03', title: 'Mud & sand' });
  const page = await service.text('/read/read/v9/i1');
  expect(page).toMatch(/Mud &amp; sand.*March 1987.*2 articles.*On <i>Mya<\/i>.*Retracted/s);
  expect(page.match(/Letters/g)).toHaveLength(1);

  const shelf = await service.text('/');
  expect(shelf.match(/(?<=href=")\/(read\/|\?journal)[^"]*/g)).toEqual([
    '/?journal=read',
    '/read/read',
    '/read/read/v10/i1',
    '/read/read/v9/i1',
  ]);

  expect(await service.text('/read/read/a.xml')).toMatch(
    /retracted\.<\/strong> <a href="\/read\/read\/n.xml">Notice &lt;1/,
  );
  expect(await service.text('/read/read/n.xml')).toMatch(/Retraction of:<\/strong> <a href="\/read\/read\/a.xml">/);
  expect((await service.toc('read/v9/i1')).entries[0].notices).toMatchObject([
    { type: 'retraction', uri: '/read/n.xml' },
  ]);
  await service.fetch('/inbox/read/n.xml', { method: 'DELETE' });
  expect((await service.text('/read/read/a.xml')) + site.read('read/v9/i1/source.xml')).not.toMatch(/retract/i);
});

/** The contents that each file may have. `@` stands for a name that makes a set of them apart from any other. */
const year = (number) => `${collection(number)}<issue>1</issue>`;
const FILES = Object.entries({
  'early.xml': [paper('@', 'Early', doi('@a'))],
  'a.xml': [paper('@', 'A', doi('@a') + year(2019)), paper('@', 'A again', doi('@a') + year(2020))],
  'b.xml': [paper('@', 'B', doi('@b') + year(2020)), paper('@', 'B', `${doi('@b')}<issue>1</issue>`)],
  'n.xml': ['@a', '@b'].map((name) =>
    paper('@', 'N', doi('@n') + related('corrected-article', name), 'article-type="correction"'),
  ),
  'issue.xml': [
    issueFile('@', year(2019), headed('One', listed('@a')) + listed('@n')),
    issueFile('@', year(2020), headed('Two', listed('@b', '@a'))),
  ],
  'bits/toc.xml': ['x', 'y'].map(
    (id) => `<toc><toc-entry><title>T</title><nav-pointer rid="${id}"/></toc-entry></toc>`,
  ),
  'bits/1.xml': [bookPart('One', '', 'id="x"'), bookPart('One', '', 'id="y"')],
  'bits/y.xml': [bookPart('Two')],
  'bits/book.xml': [bitsBook('Book', `<book-body>${includes('y.xml')}</book-body>`)],
});
const ROUNDS = Number(process.env.ROUNDS ?? 2);

test('any order of arrivals, edits and deletions gives what the last files give together', {
  timeout: ROUNDS * 30_000,
}, async () => {
  const site = makeSite();
  const service = await site.serve(['--workers', '1']);
  const step = fc.tuple(fc.constantFrom(...FILES), fc.nat(2));
  const histories = fc.sample(fc.array(step, { minLength: 24, maxLength: 24 }), { seed: 13, numRuns: ROUNDS });
  const stateOf = async (name) => {
    const files = Object.entries(site.files()).filter(([path]) => path.startsWith(`${name}/`));
    const problems = (await service.problems()).filter(({ file }) => file.startsWith(`${name}/`));
    const lines = [
      ...files.map((file) => file.join('\n')),
      ...problems.map(({ file, message }) => `${file} ${message}`),
    ];
    return lines.map((line) => line.replace(new RegExp(name, 'gi'), '@')).sort();
  };
  for (const [round, history] of histories.entries()) {
    const [stepwise, together] = [`steps${round}`, `whole${round}`];
    const last = new Map();
    for (const [[file, contents], choice] of history) {
      const content = choice < 2 ? (contents[choice] ?? contents[0]) : undefined;
      if (content) await service.put(`${stepwise}/${file}`, content.replaceAll('@', stepwise));
      else await service.fetch(`/inbox/${stepwise}/${file}`, { method: 'DELETE' });
      last.set(`${together}/${file}`, content?.replaceAll('@', together));
    }
    site.drop(Object.fromEntries([...last].filter(([, content]) => content)));
    await service.sync();
    expect(await stateOf(stepwise)).toEqual(await stateOf(together));
  }
});

import { expect, test } from 'vitest';
import { resolveConflicts } from '../../../src/toc/resolve-conflicts.js';

function winnerAndMessages(versions, order) {
  const entries = [{ kind: 'chapter', title: '', attributes: {}, content: [], identity: 'doi:x' }];
  const competitors = order.map((file, arrival) => ({
    file,
    arrival,
    record: { outputs: [], contributions: [{ book: 'b', metadata: {}, entries, ids: [], version: versions[file] }] },
  }));
  const statuses = [...resolveConflicts(competitors)];
  return {
    winners: statuses.filter(([, { displaced }]) => !displaced).map(([file]) => file),
    messages: Object.fromEntries(statuses.map(([file, { problems }]) => [file, problems[0]?.message])),
  };
}

test.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])(
  'files that beat each other in a ring have one winner: %s',
  (order) => {
    const versions = { a: { number: '2', date: '2020' }, b: { number: '1', date: '2022' }, c: { date: '2021' } };
    const { winners, messages } = winnerAndMessages(versions, [...order]);
    expect(winners).toEqual(['c']);
    expect(messages.a).toContain(
      'displaced by c, which has the same identity, doi:x, and is a later version by its date',
    );
    expect(messages.b).toContain('and a is a later version (2, against 1)');
  },
);

test.each(['ab', 'ba'])('a file name yields to an issue and to a date: %s', (order) => {
  for (const later of [{ placed: '2' }, { date: '2021' }]) {
    const versions = { a: { fileNumber: '1', ...later }, b: { fileNumber: '2', placed: '0', date: '2020' } };
    expect(winnerAndMessages(versions, [...order]).winners).toEqual(['a']);
  }
});

test('arrival decides where only one file states a version, or dates differ only in precision', () => {
  const versions = { a: { number: '2', date: '2020-03-01' }, b: { date: '2020' } };
  expect(winnerAndMessages(versions, ['a', 'b']).winners).toEqual(['b']);
  expect(winnerAndMessages(versions, ['b', 'a']).messages.b).toContain('which came later');
});

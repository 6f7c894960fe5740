import { expect, test } from 'vitest';
import { newestFirst } from '../../../src/toc/journal/issue.js';

const order = (...issues) =>
  newestFirst(
    issues.map(([volume, number, date], index) => ({
      index,
      issue: { journalId: 'j', journal: 'J', volume, number, date },
    })),
  ).map(({ index }) => index);

test('online first leads, and numbers count by value where some issues have no date', () => {
  expect(order(['9', '2', '2019-02'], ['10', '1'], [], ['9', '10', '2019'])).toEqual([2, 1, 3, 0]);
});

test('dates order named issues, and volumes that start again', () => {
  expect(order(['40', '1', '1999'], ['1', 'Spring', '2000-03'], ['1', 'Autumn', '2000-09'])).toEqual([2, 1, 0]);
});

import { expect, test } from 'vitest';
import { reasonToHold } from '../../src/inbox/reason-to-hold.js';

const usual = { isInbox: true, trusted: '1:5:100', known: 10, foundEmpty: false };

test.each([
  ['everything deleted from the same folder', { identity: '1:5:100', gone: 10, lost: 10 }, 'none'],
  ['the same folder found empty', { identity: '1:5:100', gone: 10, lost: 10, foundEmpty: true }, 'held'],
  ['the same share under a new device number', { identity: '2:5:100', gone: 9, lost: 9 }, 'none'],
  ['another disk with the same root inode', { identity: '2:5:200', gone: 9, lost: 9 }, 'distrusted'],
  ['a new folder on the old inode', { identity: '1:5:200', gone: 6, lost: 6 }, 'distrusted'],
  ['a folder that was trusted with no birth time', { trusted: '1:5', identity: '1:5:200', gone: 9, lost: 9 }, 'none'],
  ['another folder with half of the drops', { identity: '1:9:200', gone: 5, lost: 5 }, 'none'],
  ['another folder with the drops under new names', { identity: '1:9:200', gone: 10, lost: 1 }, 'none'],
  ['another device with most of the drops', { identity: '2:9:200', gone: 1, lost: 1 }, 'held'],
  ['another device with all of them', { identity: '2:9:200', gone: 0, lost: 0 }, 'none'],
  ['a mount point that is missing', { isInbox: false, identity: undefined, gone: 10, lost: 10 }, 'distrusted'],
  ['a mount whose files were moved to a plain folder', { isInbox: false, identity: '2:9', gone: 1, lost: 1 }, 'none'],
])('%s', (_, evidence, expected) => {
  const reason = reasonToHold({ ...usual, ...evidence });
  expect(reason ? (reason.distrusted ? 'distrusted' : 'held') : 'none').toBe(expected);
});

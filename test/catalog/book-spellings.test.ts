import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { showUnseen, spellingKey } from '../../src/base/text/spelling.js';
import { migrate } from '../../src/catalog/migrate.js';

test('URIs that look alike have one key, and others do not', () => {
  const alike = ['Sea Tides/1', 'sea\u00A0tides/1', '\u200Bsea  tides /1', 'sea ti\u00ADdes/1\u3000'];
  expect(new Set(alike.map(spellingKey))).toEqual(new Set(['sea tides/1']));
  expect(new Set(['maße', 'masse', 'ma sse', 'massé'].map(spellingKey)).size).toBe(4);
  expect(showUnseen('a b\u00A0c /\u200Bd')).toBe('a b<U+00A0>c<U+0020>/<U+200B>d');
});

test('the books of a catalog of the first format get their keys', () => {
  const database = new Database(':memory:');
  database.exec(readFileSync(new URL('../../migrations/001-catalog.sql', import.meta.url), 'utf8'));
  database.exec(`PRAGMA user_version = 1;
    INSERT INTO books (uri, rank, present, title, folded, total, chapters, collation, head, version, toc_version, changed_at)
    VALUES ('Élan', '', 1, '', '', 1, 1, 'natural', '{}', 1, 1, 0)`);
  migrate(database);
  expect(database.prepare('SELECT spelling_key FROM books').pluck().all()).toEqual(['élan']);
});

import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY_MS } from '../../src/base/time.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { appendChanges, forgetChangesBefore } from '../../src/catalog/tables/changes.js';
import { keepWebhook, saveDelivery } from '../../src/catalog/tables/webhooks.js';
import { ChangeQueries } from '../../src/store/queries/change-queries.js';
import { tempFolder } from '../support/folders.js';

/** A log with one change on each of these days from now. */
function logOver(days) {
  const catalog = new Catalog(join(tempFolder(), 'catalog.db'));
  const start = Date.now();
  const now = vi.spyOn(Date, 'now');
  onTestFinished(() => {
    now.mockRestore();
    catalog.close();
  });
  const change = { type: 'added', book: 'b', title: '', fromBook: null, fromPath: null, hash: null };
  for (const day of days) {
    now.mockReturnValue(start + day * DAY_MS);
    appendChanges(catalog, [{ ...change, path: String(day) }]);
  }
  const queries = new ChangeQueries(catalog);
  const read = (query = {}) => queries.page({ limit: 10, ...query })?.changes;
  const uris = (query) => read(query)?.map(({ uri }) => uri);
  return { catalog, uris, ids: read().map(({ id }) => id), dayAt: (day) => start + day * DAY_MS };
}

test('a cursor or a time is too old only once a change after it is forgotten', () => {
  const { catalog, uris, ids, dayAt } = logOver([1, 2, 50, 100]);
  expect(uris({ since: 0 })).toHaveLength(4);
  forgetChangesBefore(catalog, dayAt(10));
  for (const query of [{}, { after: ids[1] }, { since: dayAt(3) }]) expect(uris(query)).toEqual(['/50', '/100']);
  for (const query of [{ after: ids[0] }, { since: dayAt(1.5) }]) expect(uris(query)).toBeUndefined();
});

test('the log keeps what a receiver has yet to take, until no service names that receiver', () => {
  const { catalog, uris, ids, dayAt } = logOver([1, 2, 3, 100]);
  keepWebhook(catalog, 'down', 0);
  saveDelivery(catalog, 'down', ids[0]);
  forgetChangesBefore(catalog, dayAt(10));
  expect(uris()).toEqual(['/2', '/3', '/100']);
  forgetChangesBefore(catalog, dayAt(101));
  expect(uris()).toEqual([]);
});

test('ids rise when the clock is put back', () => {
  expect(logOver([5, 2, 3]).uris()).toEqual(['/5', '/2', '/3']);
});

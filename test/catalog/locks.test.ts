import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';
import { LeaseLostError, Locks } from '../../src/catalog/locks.js';
import { tempFolder } from '../support/folders.js';

/** Two connections to one catalog, as two processes have. */
function twoHolders() {
  const path = join(tempFolder(), 'catalog.db');
  return [0, 1].map(() => {
    const catalog = new Catalog(path);
    onTestFinished(() => catalog.close());
    return { catalog, locks: new Locks(catalog) };
  });
}

test('holders of one row take turns', async () => {
  const holders = twoHolders();
  let count = 0;
  const increment = async () => {
    const read = count;
    await new Promise(setImmediate);
    count = read + 1;
  };
  await Promise.all(
    Array.from({ length: 20 }, (_, n) => holders[n % 2].locks.hold(['/a/source.xml'], 'write', increment)),
  );
  expect(count).toBe(20);
});

test('a lapsed lease is taken over, and its holder can no longer write', async () => {
  const [slow, quick] = twoHolders();
  const late = slow.locks.hold(['/a/source.xml'], 'write', async (lease) => {
    slow.catalog.run('UPDATE locks SET expires_at = ?', Date.now() - 1);
    await quick.locks.hold(['/a/source.xml'], 'write', async () => {});
    return lease.write(() => 'written');
  });
  await expect(late).rejects.toThrow(LeaseLostError);
});

test('waiting for the database does not block the event loop', async () => {
  const [one, two] = twoHolders();
  one.catalog.run('BEGIN IMMEDIATE');
  const write = two.catalog.write(() => 'written');
  await new Promise(setImmediate);
  expect(two.catalog.blockedSince).toBeDefined();
  one.catalog.run('COMMIT');
  expect(await write).toBe('written');
});

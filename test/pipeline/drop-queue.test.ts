import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { DropQueue } from '../../src/pipeline/queue/drop-queue.js';

test('a deferred drop goes after those that were found with it, and keeps its place among the arrivals', async () => {
  const done = [];
  const queue = new DropQueue(2, 0, async ({ file, stamp, seen, deferral }) => {
    await setImmediate();
    if (file !== 'master' && deferral === 'possible') return { afterMs: 3_600_000, stamp, deferred: true };
    done.push({ file, seen });
    return undefined;
  });
  queue.addAll(['a', 'b', 'c', 'master'].map((file) => ({ file, stamp: '1' })));
  await queue.tried();
  expect(done.map(({ file }) => file)).toEqual(['master', 'a', 'b', 'c']);
  expect(done.toSorted((a, b) => a.seen - b.seen).map(({ file }) => file)).toEqual(['a', 'b', 'c', 'master']);
  expect(queue.size).toBe(0);
});

import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AWKWARD_BOOKS } from '../../export/awkward-books.js';
import { inboxes } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

/** Debian's. */
const JAR = process.env.EPUBCHECK ?? '/usr/share/java/epubcheck.jar';
const INBOXES = [['awkward books', () => AWKWARD_BOOKS], ...inboxes()];

test.each(INBOXES)('epubcheck finds no error in %s', { timeout: 1_800_000 }, async (_, drops) => {
  const site = makeSite(drops());
  const service = await site.serve();
  const { books } = await service.json('/books');
  expect(books).not.toEqual([]);
  const file = join(site.root, 'book.epub');
  for (const { uri } of books) {
    const answer = await service.fetch(`/books/${encodeURIComponent(uri)}/epub`);
    writeFileSync(file, Buffer.from(await answer.arrayBuffer()));
    expect.soft(await epubcheck(file), uri).toEqual({ passed: true, errors: [] });
  }
});

function epubcheck(file) {
  // Each run is short, so the quick compiler alone is faster. Its schemas need a deep stack.
  const args = ['-XX:TieredStopAtLevel=1', '-Xss8m', '-jar', JAR, file];
  return new Promise((resolve) => {
    execFile('java', args, { maxBuffer: 1 << 26 }, (failure, _, stderr) =>
      resolve({ passed: !failure, errors: stderr.split('\n').filter((line) => /^(ERROR|FATAL|Error)/.test(line)) }),
    );
  });
}

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { AWKWARD_BOOKS } from '../../export/awkward-books.js';
import { tempFolder } from '../../support/folders.js';
import { inboxes } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

/** Debian's. */
const JAR = process.env.EPUBCHECK ?? '/usr/share/java/epubcheck.jar';
const INBOXES = [['awkward books', () => AWKWARD_BOOKS], ...inboxes()];

test('epubcheck finds no error in any book', { timeout: 1_800_000 }, async () => {
  const epubs = {};
  for (const [name, drops] of INBOXES) {
    const service = await makeSite(drops()).serve();
    const { books } = await service.json('/books');
    expect(books, name).not.toEqual([]);
    for (const { uri } of books) {
      const answer = await service.fetch(`/books/${encodeURIComponent(uri)}/epub`);
      const file = `${Object.keys(epubs).length}-${name}-${uri}`.replace(/\W+/g, '-').slice(0, 80);
      epubs[`${file}.epub`] = Buffer.from(await answer.arrayBuffer());
    }
    await service.stop();
  }
  expect(await epubcheck(epubs)).toEqual({ passed: Object.keys(epubs), errors: [] });
});

async function epubcheck(epubs) {
  // The run is short, so the quick compiler alone is faster. Its schemas need a deep stack.
  const args = ['-XX:TieredStopAtLevel=1', '-Xss8m', '-cp', JAR, join(import.meta.dirname, 'CheckAll.java')];
  const options = { cwd: tempFolder(epubs), maxBuffer: 1 << 26 };
  const { stdout, stderr } = await promisify(execFile)('java', [...args, ...Object.keys(epubs)], options);
  return {
    passed: stdout.match(/(?<=^PASSED ).*/gm),
    errors: stderr.split('\n').filter((line) => /^(ERROR|FATAL|Error)/.test(line)),
  };
}

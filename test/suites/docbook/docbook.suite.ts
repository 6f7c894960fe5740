// Debian's docbook-xsl, unchanged, against xsltproc. Its first compile takes minutes.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { readFiles, tempFolder } from '../../support/folders.js';
import { transform } from '../../xslt/transform-command.js';
import { withoutLayout } from '../processors/without-layout.js';

const stylesheet = '/usr/share/xml/docbook/stylesheet/docbook-xsl/html/chunk.xsl';
const source = join(import.meta.dirname, 'book.xml');
const GENERATED_ID = /(?<=["#-])(?:id[mp]?\d+|d\d+[a-zA-Z]+)(?=")|(?<=ftn\.)\w+(?=")/g;

test.for([
  ['its defaults', {}],
  ['parameters', { 'section.autolabel': '1', 'use.id.as.filename': '1', 'base.dir': 'site/', 'chunk.quietly': '1' }],
])('html/chunk.xsl with %s gives the pages that xsltproc gives', { timeout: 1_000_000 }, async ([, params]) => {
  const [ours, theirs] = [tempFolder(), tempFolder()];
  const flags = Object.entries(params).flatMap((pair) => ['--stringparam', ...pair]);
  const expected = await promisify(execFile)('xsltproc', ['--nonet', ...flags, stylesheet, source], { cwd: theirs });

  const result = await transform(source, { stylesheet, out: ours, params, flags: ['--compile-timeout', '900'] });

  expect(result).toMatchObject({ status: 0, stdout: '', stderr: expected.stderr });
  expect(Object.keys(pagesIn(theirs)).length).toBeGreaterThan(5);
  expect(pagesIn(ours)).toEqual(pagesIn(theirs));
});

/** Generated ids become numbers, in order of appearance, so that links must still meet their targets. */
function pagesIn(folder) {
  const numbers = new Map();
  const numberOf = (id) => numbers.get(id) ?? numbers.set(id, numbers.size).get(id);
  return Object.fromEntries(
    Object.entries(readFiles(folder, null)).map(([name, bytes]) => [
      name,
      withoutLayout(bytes).replace(GENERATED_ID, numberOf),
    ]),
  );
}

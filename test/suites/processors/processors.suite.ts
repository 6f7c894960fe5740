// Each stylesheet in cases/A+B/ runs on cases/source.xml in the processors A and B, and must give the same files in
// Catchword: byte for byte, unless it is named *.loose.xsl. One with "append" in its name runs twice.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { readFiles, tempFolder } from '../../support/folders.js';
import { transform } from '../../xslt/transform-command.js';
import { PRINCIPAL, PROCESSORS } from './processors.js';
import { withoutLayout } from './without-layout.js';

const CASES = join(import.meta.dirname, 'cases');
const source = join(CASES, 'source.xml');
const params = { edition: 'second & last', level: '2' };

for (const { name: group } of readdirSync(CASES, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  describe(group, () => {
    test.for(readdirSync(join(CASES, group)).filter((name) => name.endsWith('.xsl')))('%s', async (name) => {
      const stylesheet = join(CASES, group, name);
      const runs = name.includes('append') ? 2 : 1;
      const readable = name.endsWith('.loose.xsl') ? withoutLayout : (bytes) => bytes.toString('latin1');
      const ours = await runCatchword(stylesheet, runs);
      for (const processor of group.split('+')) {
        const theirs = await runProcessor(processor, stylesheet, runs);
        expect(Object.keys(theirs)).not.toEqual([]);
        expect.soft(mapValues(ours, readable), processor).toEqual(mapValues(theirs, readable));
      }
    });
  });
}

async function runCatchword(stylesheet, runs) {
  const out = tempFolder();
  for (let run = 1; run < runs; run++) await transform(source, { stylesheet, out, params });
  const result = await transform(source, { stylesheet, out, params });
  expect(result.status, result.stderr).toBe(0);
  return { ...readFiles(out, null), ...(result.bytes.length > 0 && { [PRINCIPAL]: result.bytes }) };
}

async function runProcessor(processor, stylesheet, runs) {
  const out = tempFolder();
  const [command, ...args] = PROCESSORS[processor]({ source, stylesheet, out, params });
  for (let run = 0; run < runs; run++) await promisify(execFile)(command, args, { cwd: out });
  // Where there is no principal result, some processors still write an XML declaration.
  const isResult = ([name, bytes]) => name !== PRINCIPAL || withoutLayout(bytes) !== '';
  return Object.fromEntries(Object.entries(readFiles(out, null)).filter(isResult));
}

function mapValues(files, readable) {
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, readable(bytes)]));
}

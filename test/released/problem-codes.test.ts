import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readFiles } from '../support/folders.js';

const CODES = `
  bad-encoding bad-name bad-parent bad-uri broken-catalog broken-parent catalog-failed compile-timeout cycle
  deletions-held displaced empty-file forbidden-read ignored-pointer inbox-missing internal-error linked-folder
  listed-asset missing-file missing-parent missing-sort missing-title missing-uri name-clash not-well-formed
  output-clash outside-inbox outside-library reserved-name search-failed stylesheet-error terminated title-conflict
  too-deep too-large transform-crashed transform-error transform-memory transform-timeout unknown-entity unknown-format
  unreadable unresolved-key unsupported-construct write-failed
`
  .trim()
  .split(/\s+/);

const filesIn = (folder) => readFiles(fileURLToPath(new URL(`../../${folder}`, import.meta.url)));

test('each released problem code has a row in the manual', () => {
  const docs = filesIn('docs');
  // problems.md leaves the codes for XML that cannot be read to xml.md.
  const rows = `${docs['problems.md']}\n${docs['xml.md']}`.split('\n').filter((line) => line.startsWith('|'));
  const firstCells = rows.map((row) => row.split('|')[1]).join();
  expect(CODES.filter((code) => !firstCells.includes(`\`${code}\``))).toEqual([]);
});

test('each released problem code is still in the code that raises problems', () => {
  const sources = Object.values(filesIn('src')).join('\n');
  const stylesheets = Object.values(filesIn('stylesheets')).join('\n');
  expect(CODES.filter((code) => !sources.includes(`'${code}'`) && !stylesheets.includes(`code="${code}"`))).toEqual([]);
});

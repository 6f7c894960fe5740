import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../src/base/package-root.js';
import { standardEntity } from '../../../src/xml/entities/standard-entities.js';
import { textOf } from '../../../src/xml/tree/tree.js';
import { readFiles, tempFolder } from '../../support/folders.js';
import { read } from '../../xml/harness.js';
import { xmllint } from './xmllint.js';

const CORPUS = join(PACKAGE_ROOT, '../shared/corpus');
/** From Debian's sgml-data, which docbook-xml brings. */
const ISO_SETS = '/usr/share/xml/entities/xml-iso-entities-8879.1986';

const sets = readdirSync(CORPUS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

function readSet(set) {
  const files = readFiles(join(CORPUS, set, 'inbox'), null);
  return Object.keys(files)
    .filter((file) => /\.(n?xml|dita|ditamap|xhtml|opf)$/i.test(file))
    .map((file) => ({ file, ...read(files[file], files, { file, tolerateUnknownEntities: true }) }));
}

/** xmllint knows no standard entity without a DTD, so it is given a copy with character references for them. */
function copyForXmllint(set) {
  const spell = (whole, name) =>
    standardEntity(name)?.replace(/./gsu, (character) => `&#${character.codePointAt(0)};`) ?? whole;
  const files = Object.entries(readFiles(join(CORPUS, set, 'inbox'), 'latin1')).map(([path, text]) => [
    path,
    Buffer.from(text.replace(/&(?!amp;|lt;|gt;|quot;|apos;)(\w+);/g, spell), 'latin1'),
  ]);
  return tempFolder(Object.fromEntries(files));
}

test.each(sets)('the files of %s come out well-formed, with all their text', (set) => {
  const documents = readSet(set);
  const cwd = copyForXmllint(set);
  let compared = 0;
  for (const { file, text, root, unknownEntities } of documents) {
    expect(xmllint(['--noout', '-'], { input: text }), file).toMatchObject({ status: 0, messages: '' });
    // xmllint gives up on a file whose entities are missing.
    if (unknownEntities.length > 0) continue;
    const { output } = xmllint(['--noent', '--xinclude', '--xpath', 'string(/)', file], { cwd });
    expect(`${textOf(root)}\n`, file).toBe(output.toString());
    compared++;
  }
  expect(compared).toBeGreaterThanOrEqual(Math.max(documents.length - 1, 1));
});

test('one document in six encodings gives one text', () => {
  const texts = readSet('encodings-w3c-xmlconf').map(({ root }) => textOf(root));
  expect(texts).toEqual(Array(6).fill(texts[0]));
});

test('every entity of the ISO 8879 sets is known', () => {
  const declarations = Object.values(readFiles(ISO_SETS))
    .join('')
    .replace(/<!--.*?-->/gs, '');
  const names = [...declarations.matchAll(/<!ENTITY\s+([\w.]+)\s/g)].map(([, name]) => name);
  expect(names.length).toBeGreaterThan(900);
  expect(names.filter((name) => standardEntity(name) === undefined)).toEqual([]);
});

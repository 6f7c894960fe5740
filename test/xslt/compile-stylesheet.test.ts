import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInStylesheet } from '../../src/xslt/built-ins.js';
import { compileStylesheet } from '../../src/xslt/compile-stylesheet.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { stylesheet } from '../support/stylesheets.js';
import { compile, problemOf, run } from './harness.js';

const template = (body) => `<xsl:template match="/">${body}</xsl:template>`;

test('a stylesheet is compiled again only when a module or an entity file of it has changed', async () => {
  const folder = tempFolder({
    'xsl/main.xsl': stylesheet('<xsl:output method="text"/><xsl:import href="../common/base.xsl"/>'),
    'common/base.xsl': `<!DOCTYPE x [<!ENTITY % words SYSTEM "words.ent">%words;]>${stylesheet(template('&word;'))}`,
    'common/words.ent': '<!ENTITY word "ebb">',
  });
  let compiles = 0;
  const modules = new Set();
  const options = { onCompile: () => compiles++, onModule: (path) => modules.add(path.slice(folder.length + 1)) };
  const output = async () => run(await compile(folder, options), folder, '<a/>').text;

  expect([await output(), await output(), compiles]).toEqual(['ebb', 'ebb', 1]);
  expect([...modules]).toEqual(['xsl/main.xsl', 'common/base.xsl', 'common/words.ent']);
  writeFiles(folder, { 'common/words.ent': '<!ENTITY word "flood">' });
  expect([await output(), compiles]).toEqual(['flood', 2]);
});

test('a built-in comes compiled', async () => {
  const cache = tempFolder();
  const name = 'catchword:native.xsl';
  expect(await compileStylesheet(name, { cache, timeoutMs: 1, memoryMb: 1 })).toEqual(builtInStylesheet(name));
  expect(readdirSync(cache)).toEqual([]);
});

test.for([
  ['a bad expression', template('\n<xsl:value-of select="1 +"/>'), 'stylesheet-error', 'XPST0003'],
  ['an unknown variable', template('\n<a b="{$none}"/>'), 'stylesheet-error', 'none'],
  ['bad XML', '\n<a></b>', 'stylesheet-error', '</b>'],
  ['a missing module', '\n<xsl:include href="none.xsl"/>', 'stylesheet-error', 'none.xsl does not exist'],
  ['a module on the web', '\n<xsl:import href="https://example.invalid/a.xsl"/>', 'stylesheet-error', 'never fetches'],
  ['a circle of modules', '\n<xsl:include href="../main.xsl"/>', 'stylesheet-error', 'itself'],
  ['a schema', '\n<xsl:import-schema/>', 'unsupported-construct', 'xsl:import-schema'],
  ['validation', template('\n<xsl:document validation="strict"/>'), 'unsupported-construct', 'validation="strict"'],
  ['a package', '\n<xsl:use-package name="a"/>', 'unsupported-construct', 'xsl:use-package'],
])('%s is reported with its own file and line', async ([, body, code, words]) => {
  const folder = tempFolder({
    'xsl/main.xsl': stylesheet('<xsl:include href="parts/main.xsl"/>'),
    'xsl/parts/main.xsl': stylesheet(body),
  });
  const problem = await problemOf(() => compile(folder));
  expect(problem).toMatchObject({ file: join(folder, 'xsl/parts/main.xsl'), line: 3, code });
  expect(problem.message).toContain(words);
});

test('a file that is no stylesheet says what its root should be', async () => {
  const problem = await problemOf(() => compile(tempFolder({ 'xsl/main.xsl': '<book/>' })));
  expect(problem.message).toContain('<book> does not start a stylesheet');
});

test('a compile that runs past its limit names it', async () => {
  const folder = tempFolder({ 'xsl/main.xsl': stylesheet('') });
  expect(await problemOf(() => compile(folder, { timeoutMs: 1 }))).toMatchObject({ code: 'compile-timeout' });
});

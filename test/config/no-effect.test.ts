import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkVariables } from '../../src/config/check-variables.js';
import { loadSettings } from '../../src/config/load-settings.js';
import { readConfig } from '../../src/config/read-config.js';
import { checkFileParameter, checkParameters } from '../../src/pipeline/rules/check-parameters.js';
import { globCorrector } from '../../src/pipeline/rules/correct-glob.js';
import { declaredParameters } from '../../src/xslt/compile/declared-parameters.js';
import { loadModules } from '../../src/xslt/compile/load-modules.js';
import { chapter } from '../support/chapters.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { makeSite } from '../support/site.js';

const fileOf = (content) => join(tempFolder({ 'catchword.json': content }), 'catchword.json');

test('catchword.json may be UTF-8 or UTF-16, with a byte order mark or without', () => {
  for (const text of ['{"host":"é"}', '\ufeff{"host":"é"}']) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      expect(readConfig(fileOf(bytes)).host).toBe('é');
    }
  }
});

test.each([
  ['{\r\n "port": 1,\r\n}', ':2:11: cannot read it as JSON: nothing follows this comma'],
  ['{\n "port": 1\n "host": "a" }', ':3:2: cannot read it as JSON: a comma is missing'],
  ['{ "inbox": "C:\\inbox" }', ':1:12: cannot read it as JSON: write a backslash as'],
  ['// a\n{}', ':1:1: cannot read it as JSON: JSON has no comments'],
  ['', ':1:1: cannot read it as JSON'],
  ['\n[]', ':2:1: it must be a JSON object'],
  ['{\n "swep": 1 }', ':2:2: there is no setting "swep"; did you mean "sweep"?'],
  ['{ "rules": [\n { "match": "a",\n   "collation": "best" }] }', ':3:4: rule 1: "collation" must be one of'],
  ['{ "rules": [{ "match": ["a",\n 1] }] }', ':2:2: rule 1: "match" must be a glob'],
  ['{\n "stylesheet": "none.xsl" }', ':2:2: there is no stylesheet'],
])('the fault in %j has a place', (text, message) => {
  expect(() => loadSettings({ config: fileOf(text) })).toThrow(`catchword.json${message}`);
});

test('a member that is given twice is a warning', () => {
  const config = readConfig(fileOf('{\n"port": 1,\n"port": 2 }'));
  expect(config).toMatchObject({ port: 2, warnings: [{ code: 'unused-setting', line: 2, column: 1 }] });
});

test('a variable that nothing reads is named, and its value is not', () => {
  const read = { CATCHWORD_TOKEN: 'a', CATCHWORD_SWEEP: '1', CATCHWORD_SERVICE_HOST: 'a', PATH: 'a' };
  const problems = checkVariables({ ...read, CATCHWORD_TOKN: 'secret', catchword_inbox: 'a' });
  expect(problems.map(({ file, message }) => [file, /"(.*)"/.exec(message)[1]])).toEqual([
    ['CATCHWORD_TOKN', 'CATCHWORD_TOKEN'],
    ['catchword_inbox', 'CATCHWORD_INBOX'],
  ]);
  expect(JSON.stringify(problems)).not.toContain('secret');
});

test.each([
  ...['lexicon\\**', 'Lexicon/**', 'lexcon/**', 'inbox/lexicon/**', 'srv/drops/lexicon/**'].map((glob) => [
    glob,
    'lexicon/**',
  ]),
  ...['lexicon', 'lexicon/', 'lexicon/*', '.\\inbox\\Lexicon'].map((glob) => [glob, 'lexicon/**']),
  ['lexicon/*.XML', 'lexicon/**/*.xml'],
  ['*.xml', '**/*.xml'],
  ['plays/**', undefined],
])('the glob %s is corrected to %s', (glob, meant) => {
  expect(globCorrector(glob, '/srv/drops')('lexicon/a/buoy.xml')).toBe(meant);
});

test('parameters are checked against what a stylesheet and its imports declare', async () => {
  const xsl = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:c="urn:catchword" xmlns:m="urn:m">
    <xsl:import href="catchword:tei.xsl"/><xsl:param name="m:any"/><c:params prefix="profile."/></xsl:stylesheet>`;
  const name = join(tempFolder({ 'a.xsl': xsl }), 'a.xsl');
  const declared = declaredParameters(name, (await loadModules(name, { params: {} })).modules);
  const check = (params) => checkParameters({ params }, declared).map(({ message }) => message);
  expect(check({ order: 'title', 'profile.os': 'linux', 'Q{urn:m}any': 'x', 'Q{}order': '' })).toEqual([]);
  expect(checkFileParameter({ params: { file: 'a.xml' } })).toMatchObject([{ code: 'unused-setting' }]);
  expect(check({ order: 'Title', odrer: 'title', 'profil.os': 'linux' })).toEqual([
    'the parameter "order" has no value "Title"; did you mean "title"?',
    'no stylesheet in use declares the parameter "odrer"; did you mean "order"?',
    'no stylesheet in use declares the parameter "profil.os"; did you mean "profile.os"?',
  ]);
});

test('a rule with no effect is a warning for as long as it has none', async () => {
  const rules = [
    { match: 'a/**', collation: 'roman' },
    { match: 'a/1.xml', collation: 'codepoint' },
    { match: 'b/**', params: { order: 'Title' } },
  ];
  const config = `{ "rules": [\n${rules.map((rule) => JSON.stringify(rule)).join(',\n')}] }`;
  const site = makeSite({ 'a/1.xml': chapter(1) }, { 'catchword.json': config });
  const service = await site.serve();
  const problems = async () => {
    await fetch(`${service.url}/sync`, { method: 'POST' });
    return (await service.json('/problems')).problems.map(({ line, code }) => `${line} ${code}`);
  };
  const atFirst = ['3 unused-rule', '4 unused-rule', '4 unknown-value'];
  expect(await problems()).toEqual(atFirst);
  writeFiles(site.root, { 'inbox/b/2.xml': chapter(2, { book: 'other' }) });
  expect(await problems()).toEqual(['3 unused-rule', '4 unknown-value']);
  rmSync(join(site.root, 'inbox/b/2.xml'));
  expect(await problems()).toEqual(atFirst);
});

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Ajv } from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DEFINITIONS } from '../../src/config/definitions.js';
import { loadSettings } from '../../src/config/load-settings.js';
import { parseTexts } from '../../src/config/parse-value.js';
import { readConfig, readMember } from '../../src/config/read-config.js';
import { toJsonSchema } from '../../src/config/schema.js';
import { listOf, path } from '../../src/config/value-types.js';
import { tempFolder } from '../support/folders.js';

const read = (file) => readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8');
const shipped = read('dist/catchword.schema.json');
const isValid = new Ajv().compile(JSON.parse(shipped));
const fileOf = (config) => join(tempFolder({ 'catchword.json': JSON.stringify(config) }), 'catchword.json');

test('the JSON Schema in the package is current, and the manual lists every flag', () => {
  expect(shipped).toBe(toJsonSchema());
  expect(DEFINITIONS.filter(({ flag }) => !read('docs/settings.md').includes(`\`${flag}`))).toEqual([]);
});

test('the documented examples are valid', () => {
  const pages = readdirSync(new URL('../../docs', import.meta.url)).filter((name) => name.endsWith('.md'));
  const examples = pages
    .flatMap((name) => [...read(`docs/${name}`).matchAll(/```json\n(.*?)```/gs)])
    .flatMap(([, json]) => (json.includes('"rules"') ? JSON.parse(json) : []));
  expect(examples.length).toBeGreaterThan(1);
  for (const example of examples) {
    expect(isValid(example), JSON.stringify(isValid.errors)).toBe(true);
    expect(readConfig(fileOf(example)).rules).toHaveLength(example.rules.length);
  }
});

test.each([
  [
    { port: '4800', workers: 2 },
    { port: 4800, workers: 2 },
  ],
  [{ private: 'YES' }, { private: true }],
  [{ private: 0 }, { private: false }],
  [
    { sweep: 1.5, settle: '2 MIN', compileTimeout: '1m' },
    { sweep: 1500, settle: 120_000, compileTimeout: 60_000 },
  ],
  [
    { maxSize: 1, transformMemory: '0.5Gb' },
    { maxSize: 2 ** 20, transformMemory: 2 ** 29 },
  ],
  [
    { host: 0, params: { a: 1, b: true, c: '' } },
    { host: '0', params: { a: '1', b: 'true', c: '' } },
  ],
  [{ rules: [{ glob: './a/**' }, { match: ['b', '/c'] }] }, { rules: [{ match: ['a/**'] }, { match: ['b', 'c'] }] }],
])('both the schema and Catchword accept %j', (config, values) => {
  expect(isValid(config), JSON.stringify(isValid.errors)).toBe(true);
  expect(readConfig(fileOf(config))).toMatchObject(values);
});

test.each([
  [{ maxsize: 1 }, 'there is no setting "maxsize"; did you mean "maxSize"?'],
  [{ rules: [{ match: 'a', port: 1 }] }, 'no setting "port"; there are match, glob, stylesheet, params, collation'],
  [{ rules: [{ collation: 'roman' }] }, 'rule 1: "match" must be a glob'],
  [{ rules: [{ match: [] }] }, 'rule 1: "match" must be a glob'],
  [{ rules: {} }, '"rules" must be a list'],
  [{ port: 70_000 }, '"port" must be a whole number from 0 to 65535, not "70000"'],
  [{ sweep: '3 days' }, '"sweep" must be a time such as 30s or 500ms'],
  [{ private: 'on' }, '"private" must be true or false'],
  [{ collation: 'best' }, '"collation" must be one of natural,'],
  [{ inbox: ' ' }, '"inbox" must be something'],
  [{ params: { a: null } }, '"a" must be text, a number, true or false'],
  [{ params: [] }, '"params" must be a JSON object'],
])('both refuse %j', (config, message) => {
  expect(isValid(config)).toBe(false);
  expect(() => readConfig(fileOf(config))).toThrow(message);
});

test('parameters from flags and the variable are merged, and come before those of the file', () => {
  vi.stubEnv('CATCHWORD_PARAM', 'a=variable\nb=variable\n');
  onTestFinished(() => vi.unstubAllEnvs());
  const { rules } = loadSettings({ config: fileOf({ params: { a: 'file' } }), param: ['b=flag', 'Q{u=v}c=1=2'] });
  expect(rules.map(({ params }) => ({ params }))).toEqual([
    { params: { a: 'variable', b: 'flag', 'Q{u=v}c': '1=2' } },
    { params: { a: 'file' } },
  ]);
});

test('a list is a repeated flag, or in JSON a list or one item', () => {
  const { valueFormat } = listOf(path('folder'));
  expect(parseTexts(valueFormat, ['a', 'b'], '--folder')).toEqual([resolve('a'), resolve('b')]);
  for (const value of ['a', ['a']]) {
    expect(readMember(valueFormat, 'folders', value, () => 'file', 'etc')).toEqual([resolve('etc/a')]);
  }
});

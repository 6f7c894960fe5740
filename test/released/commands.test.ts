import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catchword } from '../support/catchword.js';
import { readFiles, tempFolder } from '../support/folders.js';
import { chapter } from './samples.js';
import { serve } from './serve.js';

const NUMBER = expect.any(Number);
const TOKEN = 'a-token-for-this-test';

const LIMITS = {
  maxSize: '2KB',
  maxDepth: 8,
  transformTimeout: '2min',
  transformMemory: '1GB',
  compileTimeout: '1h',
};
const TRANSFORMING = { inbox: 'in', stylesheet: 'catchword:native.xsl', collation: 'roman', ...LIMITS };
const FOLDERS = { data: 'state', library: 'out' };
const SETTINGS = {
  ...TRANSFORMING,
  ...FOLDERS,
  readerStylesheet: 'catchword:reader/plain.xsl',
  host: '127.0.0.1',
  port: 0,
  private: true,
  sweep: '10s',
  settle: '0ms',
  workers: 1,
  logLevel: 'info',
};

const DROPS = {
  'in/five.xml': chapter('five', 'V'),
  'in/nine.xml': chapter('nine', 'IX'),
  'in/large.xml': chapter('large', 'X', 'text '.repeat(1000)),
  'in/deep.xml': chapter('deep', 'XI', `${'<p>'.repeat(9)}${'</p>'.repeat(9)}`),
};
const GLOSSARY = '<glossary><entry id="awl"><title>Awl</title></entry></glossary>';

const flagOf = (name) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
const variableOf = (name) => `CATCHWORD_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
const flagsOf = (settings) =>
  Object.entries(settings).flatMap(([name, value]) => (value === true ? [flagOf(name)] : [flagOf(name), `${value}`]));
const variablesOf = (settings) =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [variableOf(name), `${value}`]));

// A flag or a member of catchword.json that is not known is refused, so a run that takes one proves that it exists.

test.each([
  ['flags', { args: flagsOf(SETTINGS) }],
  ['variables', { env: variablesOf(SETTINGS) }],
  ['catchword.json', { files: { 'catchword.json': JSON.stringify({ $schema: 'schema.json', ...SETTINGS }) } }],
])('serve takes the released settings from %s', async (_, { args = [], env = {}, files = {} }) => {
  const cwd = tempFolder({ ...DROPS, ...files });
  const service = await serve(args, { cwd, env: { ...env, CATCHWORD_TOKEN: TOKEN } });
  expect(await service.titles('atlas')).toEqual(['five', 'nine']);
  const { problems } = await service.json('/problems');
  expect(problems.map(({ code }) => code)).toEqual(expect.arrayContaining(['too-deep', 'too-large']));
  expect(['state/catalog.db', 'out/atlas/source.xml'].filter((path) => !existsSync(join(cwd, path)))).toEqual([]);
  expect((await fetch(`${service.url}/books`)).status).toBe(401);
  const basic = { authorization: `Basic ${btoa(`anyone:${TOKEN}`)}` };
  expect((await service.fetch('/books', { headers: basic })).status).toBe(200);
});

// A variable that is not known is ignored. These have no effect that the test above can see.
test.each([
  'CATCHWORD_STYLESHEET',
  'CATCHWORD_READER_STYLESHEET',
  'CATCHWORD_HOST',
  'CATCHWORD_PORT',
  'CATCHWORD_SWEEP',
  'CATCHWORD_SETTLE',
  'CATCHWORD_WORKERS',
  'CATCHWORD_LOG_LEVEL',
  'CATCHWORD_TRANSFORM_TIMEOUT',
  'CATCHWORD_TRANSFORM_MEMORY',
  'CATCHWORD_COMPILE_TIMEOUT',
  'CATCHWORD_PARAM',
])('%s is read', async (variable) => {
  const result = await catchword(['build'], { cwd: tempFolder(), env: { [variable]: ' ' } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(variable) });
});

test('serve keeps --example, --param and --config, and its default folders', async () => {
  const cwd = tempFolder({ 'other.json': '{ "port": 0 }' });
  const service = await serve(['--example', '--param', 'a=b', '--config', 'other.json'], { cwd });
  expect(await service.json('/books')).toMatchObject({ books: [{ uri: 'bookbinding' }] });
  const paths = ['inbox', 'data/catalog.db', 'data/token', 'data/library/bookbinding/source.xml'];
  expect(paths.filter((path) => !existsSync(join(cwd, path)))).toEqual([]);
});

test('build keeps its flags, its summary and its exit status', async () => {
  const cwd = tempFolder({ ...DROPS, 'other.json': '{}' });
  const flags = flagsOf({ ...SETTINGS, param: 'a=b', config: 'other.json', reprocess: true, force: true, json: true });
  const { status, stdout } = await catchword(['build', ...flags], { cwd });
  expect(status).toBe(1);
  const summary = JSON.parse(stdout);
  // Warnings may follow the errors.
  expect({ ...summary, problems: summary.problems.slice(0, 2) }).toMatchObject({
    ...{ books: 1, chapters: 2, errors: 2 },
    ...{ published: NUMBER, unchanged: NUMBER, failed: NUMBER, removed: 0, seconds: NUMBER },
    problems: [{ severity: 'error' }, { severity: 'error' }],
  });
});

test('catchword.json keeps params and rules, and CATCHWORD_CONFIG names it', async () => {
  const rules = [
    { match: ['entries.xml'], stylesheet: 'catchword:split.xsl', params: { element: 'entry' } },
    { glob: 'atlas/**', collation: 'roman' },
    { match: 'terms.xml', stylesheet: 'catchword:split.xsl' },
  ];
  const cwd = tempFolder({
    'other.json': JSON.stringify({ params: { element: 'term' }, rules }),
    'inbox/entries.xml': GLOSSARY,
    'inbox/terms.xml': GLOSSARY.replaceAll('entry', 'term'),
    'inbox/atlas/five.xml': chapter('five', 'V'),
    'inbox/atlas/nine.xml': chapter('nine', 'IX'),
  });
  expect(await catchword(['build'], { cwd, env: { CATCHWORD_CONFIG: 'other.json' } })).toMatchObject({ status: 0 });
  expect(readFiles(join(cwd, 'data/library'))).toMatchObject({
    'entries-awl.xml': expect.stringContaining('Awl'),
    'terms-awl.xml': expect.stringContaining('Awl'),
    'atlas/source.xml': expect.stringMatching(/five.*nine/s),
  });
});

test('inspect keeps its flags and fields', async () => {
  const cwd = tempFolder({ 'in/a/five.xml': chapter('five', 'V').replace('>', ' xml:lang="en">'), 'other.json': '{}' });
  const flags = flagsOf({ ...TRANSFORMING, ...FOLDERS, logLevel: 'silent', param: 'a=b', config: 'other.json' });
  const { status, stdout } = await catchword(['inspect', 'in/a/five.xml', ...flags], { cwd });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    file: 'a/five.xml',
    book: 'atlas',
    title: 'Atlas',
    language: 'en',
    entries: [{ kind: 'chapter', title: 'five', uri: '/atlas/five.xml', sort: 'V' }],
    documents: ['/atlas/five.xml'],
    problems: [],
  });
});

test('transform keeps its flags, and split.xsl its parameters', async () => {
  const cwd = tempFolder({
    'in/a/glossary.xml': '<glossary><include xmlns="http://www.w3.org/2001/XInclude" href="awl.xml"/></glossary>',
    'in/a/awl.xml': '<entry id="awl"><title>Awl</title></entry>',
    'other.json': '{}',
  });
  const flags = [
    ...flagsOf({ ...LIMITS, inbox: 'in', out: 'out', data: 'state', config: 'other.json', xinclude: true }),
    ...['--stylesheet', 'catchword:split.xsl', '--param', 'element=entry', '--param', 'includes=yes'],
  ];
  const result = await catchword(['transform', 'in/a/glossary.xml', ...flags], { cwd });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('href="glossary-awl.xml"') });
  expect(readFileSync(join(cwd, 'out/a/glossary-awl.xml'), 'utf8')).toContain('Awl');
});

test('--version and --help answer, and an unknown flag is a wrong call', async () => {
  const cwd = tempFolder();
  const results = await Promise.all(
    [['--version'], ['--help'], ['build', '--absent']].map((args) => catchword(args, { cwd })),
  );
  expect(results).toMatchObject([
    { status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) },
    { status: 0, stdout: expect.stringContaining('serve') },
    { status: 2, stderr: expect.stringContaining('--absent') },
  ]);
});

// What a suite may read besides its own folder, and what its documents' DTDs give it.
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { runPlainly } from '../../src/transform/run-plainly.js';
import { compileStylesheet } from '../../src/xslt/compile-stylesheet.js';
import { commonFolder } from '../../src/xslt/rewrite/common-folder.js';
import { writeFiles } from '../support/folders.js';
import { stylesheet, xmlCatalog } from '../support/stylesheets.js';
import { problemOf } from './harness.js';

const TEMPLATES = {
  read: '<xsl:value-of select="doc($uri)"/>',
  ask: '<xsl:value-of select="doc-available($uri)"/>',
  beside: `<xsl:value-of select="document('two.xml', doc($uri))"/>`,
  list: `<xsl:value-of select="uri-collection($uri) ! tokenize(., '/')[last()]"/>`,
  collect: '<xsl:value-of select="collection($uri)/*"/>',
  classes: '<xsl:value-of select="(., $uri[.] ! doc(.))//@class, count(*/text())"/>',
  ids: `<xsl:value-of select="id(//@to) ! string(), $uri[.] ! id('t1', doc(.))"/>`,
};
const DTD = `<!ELEMENT words (term | see)*><!ELEMENT term (#PCDATA)>
  <!ATTLIST term class CDATA "plain" key ID #IMPLIED>`;
const words = (doctype) =>
  `<!DOCTYPE words ${doctype}><words> <term key="t1">Awl</term> <term key=" t2 " class="own">Bodkin</term>
    <see to="t2 t1 t9"/></words>`;

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'catchword-')));
const at = (path) => join(folder, path);
const catalogs = [at('catalog.xml')];
const compiled = {};

beforeAll(async () => {
  const templates = Object.entries(TEMPLATES).map(
    ([name, body]) => `<xsl:template name="${name}">${body}</xsl:template>`,
  );
  writeFiles(folder, {
    'suite/html/main.xsl': stylesheet(`<xsl:import href="../common/lib.xsl"/><xsl:import href="vendor:base.xsl"/>
      <xsl:param name="uri" select="''"/>${templates.join('')}`),
    'suite/common/lib.xsl': stylesheet(''),
    'suite/words.xml': '<a>suite</a>',
    'suite/data/state.xml': '<a>state</a>',
    'vendor/xsl/base.xsl': stylesheet('<xsl:output method="text"/>'),
    'vendor/strings/one.xml': '<a>one</a>',
    'vendor/strings/two.xml': '<a>two</a>',
    'vendor/dtd/words.dtd': DTD,
    'vendor/secret.xml': '<a>secret</a>',
    'catalog.xml': xmlCatalog(`<rewriteURI uriStartString="vendor:" rewritePrefix="vendor/xsl/"/>
      <rewriteURI uriStartString="strings:" rewritePrefix="vendor/strings/"/>
      <public publicId="-//Tools//DTD Words//EN" uri="vendor/dtd/words.dtd"/>`),
    'in/a.xml': '<a/>',
    'in/public.xml': words('PUBLIC "-//Tools//DTD Words//EN" "http://tools.example/words.dtd"'),
    'in/above.xml': words('SYSTEM "../shelf/words.dtd"'),
    'in/absent.xml': words('SYSTEM "words.dtd"'),
    'in/letters/b.xml': '<a>B</a>',
    'in/letters/a b.xml': '<a>A</a>',
    'in/letters/notes.txt': 'Notes',
    'in/letters/more/c.xml': '<a>C</a>',
    'in/linked/a.xml': '<a>A</a>',
    'in/spoilt/a.xml': '<a>A</a>',
    'in/spoilt/b.xml': '<a>',
    'shelf/words.dtd': DTD,
    'shelf/book.xml': '<a>shelf</a>',
  });
  for (const place of ['suite', 'vendor/strings', 'shelf', 'in/linked'])
    symlinkSync(at('vendor/secret.xml'), at(`${place}/link.xml`));
  const limits = { timeoutMs: DEFAULT_LIMITS.compileMs, memoryMb: DEFAULT_LIMITS.memoryMb };
  Object.assign(
    compiled,
    await compileStylesheet(at('suite/html/main.xsl'), { cache: at('cache'), catalogs, ...limits }),
  );
  return () => rmSync(folder, { recursive: true });
});

function run(template, uri = '', more = {}) {
  const job = { inbox: at('in'), file: 'a.xml', out: at('out'), limits: DEFAULT_LIMITS, catalogs, ...more };
  const messages = [];
  const bytes = runPlainly({ ...job, stylesheet: compiled, start: { template }, params: { uri } }, (text) =>
    messages.push(text),
  );
  return { text: Buffer.from(bytes).toString(), messages };
}
const refusal = async (...args) => (await problemOf(() => run(...args))).code;
const shelf = { allowRead: [at('shelf')] };

describe('a stylesheet reads', () => {
  test('the common folder of its own modules, but not the data folder in it', async () => {
    expect(run('read', '../words.xml').text).toBe('suite');
    expect(await refusal('read', '../data/state.xml', { data: at('suite/data') })).toBe('forbidden-read');
  });

  test('a folder that is allowed', async () => {
    expect(run('read', '../../shelf/book.xml', shelf).text).toBe('shelf');
    expect(await refusal('read', '../../shelf/book.xml')).toBe('forbidden-read');
  });

  test('what a catalog maps to, and from there what lies beside it', () => {
    expect([run('read', 'strings:one.xml').text, run('beside', 'strings:one.xml').text]).toEqual(['one', 'two']);
  });

  test.for([
    '../../vendor/secret.xml',
    '../link.xml',
    '../../shelf/link.xml',
    'strings:link.xml',
    'strings:../secret.xml',
    'strings:%2e%2e/secret.xml',
  ])('not %s', async (uri) => {
    expect(await refusal('read', uri, shelf)).toBe('forbidden-read');
  });

  test('and is told of a refusal that it would hide', () => {
    expect(run('ask', '../../shelf/book.xml')).toEqual({
      text: 'false',
      messages: [expect.stringMatching(/shelf\/book\.xml.*--allow-read/)],
    });
    expect(run('ask', '../none.xml')).toEqual({ text: 'false', messages: [] });
  });
});

test.for([[['/a.xsl', '/b/c.xsl']], [['/srv/a/a.xsl', '/srv/b/b.xsl']], [['/home/ada/a/a.xsl', '/home/ada/b.xsl']]])(
  '%j have no common folder',
  ([modules]) => expect(commonFolder(modules)).toBeUndefined(),
);

describe('a collection', () => {
  const letters = '../../in/letters';

  test('is a folder in the order of its names, by select and recurse', () => {
    expect(run('list', letters).text).toBe('a%20b.xml b.xml notes.txt');
    expect(run('collect', `${letters}?select=*.xml;recurse=yes`).text).toBe('A B C');
    expect(run('collect', `${letters}/?select=(b|c).xml`).text).toBe('B');
  });

  test('fails on a bad member, or with on-error names it', async () => {
    expect((await problemOf(() => run('collect', '../../in/spoilt'))).message).toContain('spoilt/b.xml');
    expect(run('collect', '../../in/spoilt?on-error=warning')).toEqual({
      text: 'A',
      messages: [expect.stringContaining('b.xml is left out')],
    });
  });

  test('is refused where a document would be, and names what it does not know', async () => {
    expect(await refusal('list', '../../vendor')).toBe('forbidden-read');
    expect(await refusal('collect', '../../in/linked')).toBe('forbidden-read');
    expect((await problemOf(() => run('list', `${letters}?recursive=yes`))).message).toContain('recursive=yes');
    expect((await problemOf(() => run('list', '../../in/none'))).message).toContain('does not exist');
  });
});

describe('an external DTD', () => {
  test('gives its defaults to the source and to doc(), and takes ignorable white space', () => {
    expect(run('classes', '', { file: 'public.xml' })).toEqual({ text: 'plain own 0', messages: [] });
    expect(run('classes', '../../in/public.xml').text).toBe('plain own 0');
  });

  test('tells id() which attributes are IDs', () => {
    expect(run('ids', '', { file: 'public.xml' }).text).toBe('Awl Bodkin');
    expect(run('ids', '../../in/public.xml').text).toBe('Awl');
  });

  test('is a warning where it is out of reach, and none where it is absent', () => {
    expect(run('classes', '', { file: 'above.xml', ...shelf })).toEqual({ text: 'plain own 0', messages: [] });
    expect(run('classes', '', { file: 'above.xml' })).toEqual({
      text: 'own 3',
      messages: [expect.stringMatching(/the DTD of above\.xml .*--allow-read/)],
    });
    expect(run('classes', '', { file: 'absent.xml' })).toEqual({ text: 'own 3', messages: [] });
  });
});

// Through the command, because part of the confinement is in how its child processes are started.
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder, writeFiles } from '../support/folders.js';
import { stylesheet } from '../support/stylesheets.js';
import { transform } from './transform-command.js';

const SECRET = 'for nobody';
const IXSL = 'xmlns:ixsl="http://saxonica.com/ns/interactiveXSLT" xmlns:js="http://saxonica.com/ns/globalJS"';
const READERS = [
  "doc($place || 'secret.xml')",
  "document($place || 'secret.xml')",
  "unparsed-text($place || 'secret.xml')",
  "unparsed-text-lines($place || 'secret.xml', 'UTF-8')",
  "json-doc($place || 'secret.json')",
  "collection($place || 'secret.xml')",
  'uri-collection($place) ! doc(.)',
  "function-lookup(QName('http://www.w3.org/2005/xpath-functions', 'doc'), 1)($place || 'secret.xml')",
  "transform(map { 'stylesheet-location': $place || 'secret.xsl', 'source-node': $root })?output",
  `parse-xml('&lt;!DOCTYPE a [&lt;!ENTITY e SYSTEM &quot;' || $place || 'secret.xml&quot;>]>&lt;a>&amp;e;&lt;/a>')`,
];
const attempt = (content) => `<xsl:try>${content}<xsl:catch>refused </xsl:catch></xsl:try>`;
const print = (expression) => `<xsl:value-of select="${expression}" ${IXSL}/>`;

async function setUp(body, top = '') {
  const folder = tempFolder({
    'in/a.xml': '<a/>',
    'private/secret.xml': `<a>${SECRET}</a>`,
    'private/secret.json': `"${SECRET}"`,
    'private/secret.xsl': stylesheet(`<xsl:template match="/">${SECRET}</xsl:template>`),
  });
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.end(`<a>${SECRET}</a>`);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const text = stylesheet(`<xsl:param name="place"/>${top}<xsl:template match="/">${body}</xsl:template>`);
  writeFiles(folder, { 'xsl/main.xsl': text.replaceAll('FOLDER', folder).replaceAll('SERVER/', url) });
  symlinkSync(join(folder, 'private'), join(folder, 'xsl/link'));
  symlinkSync(join(folder, 'private'), join(folder, 'in/link'));
  const run = (place = '') =>
    transform(join(folder, 'in/a.xml'), {
      stylesheet: join(folder, 'xsl/main.xsl'),
      out: join(folder, 'out'),
      params: { place },
      env: { XDG_CACHE_HOME: join(folder, 'cache'), PRIVATE_WORDS: SECRET },
    });
  return { folder, url, requests, run };
}

test('no function reads a file elsewhere, or anything on the network', async () => {
  const { folder, url, requests, run } = await setUp(
    `<xsl:variable name="root" select="."/>${READERS.map((reader) => attempt(print(reader))).join('')}
    ${attempt('<xsl:source-document href="{$place}secret.xml"><xsl:value-of select="."/></xsl:source-document>')}
    ${attempt(`<xsl:evaluate xpath="'doc(''' || $place || 'secret.xml'')'"/>`)}`,
  );
  const places = [
    '../private/',
    'link/',
    `file://${folder}/private/`,
    `file://${folder}/in/link/`,
    '/../private/',
    url,
  ];
  const results = await Promise.all([await run(url), ...places.map(run)]);
  for (const { status, stdout, stderr } of results) {
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('refused') });
    expect(stdout + stderr).not.toContain(SECRET);
  }
  // The root's parent is the library's root, where the file is only missing.
  const unreported = places.filter((_, index) => !results[index + 1].stderr.includes('went on without a file'));
  expect(unreported).toEqual(['/../private/']);
  expect(requests).toEqual([]);

  writeFiles(folder, { 'xsl/own/secret.xml': '<a>allowed</a>', 'xsl/own/secret.json': '"allowed"' });
  expect((await run('own/')).stdout.match(/allowed/g).length).toBeGreaterThanOrEqual(7);
});

test('a forbidden read says what may be read', async () => {
  const { run } = await setUp(print("doc('../private/secret.xml')"));
  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('reads only its own folder') });
});

test('neither JavaScript nor the environment is in reach', async () => {
  const expressions = [
    "ixsl:eval('process.getBuiltinModule(&quot;fs&quot;).writeFileSync(&quot;FOLDER/mark&quot;, &quot;&quot;)')",
    "ixsl:get(ixsl:window(), 'process.pid')",
    "js:parseInt('1')",
    "ixsl:call(ixsl:get(., 'constructor'), 'constructor', ['return 1'])",
    "environment-variable('PRIVATE_WORDS')[.] treat as item()",
  ];
  const { folder, run } = await setUp(expressions.map((each) => attempt(print(each))).join(''));
  expect((await run()).stdout).toContain('refused '.repeat(expressions.length));
  expect(existsSync(join(folder, 'mark'))).toBe(false);
});

test.for(['document="SERVER/secret.xml"', `http-request="map { 'method': 'GET', 'href': 'SERVER/secret.xml' }"`])(
  'ixsl:schedule-action with %s sends nothing',
  async (attribute) => {
    const { requests, run } = await setUp(
      `<ixsl:schedule-action ${IXSL} xsl:extension-element-prefixes="ixsl" ${attribute}>
      <xsl:call-template name="later"/></ixsl:schedule-action>`,
      '<xsl:template name="later"/>',
    );
    expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('ixsl:schedule-action') });
    expect(requests).toEqual([]);
  },
);

test('a stylesheet that fn:transform runs is as confined as its caller', async () => {
  const inner = stylesheet(`<xsl:template match="/">
    ${attempt(print("doc('file://FOLDER/private/secret.xml')"))}
    <ixsl:schedule-action ${IXSL} xsl:extension-element-prefixes="ixsl" document="SERVER/secret.xml">
      <xsl:call-template name="later"/></ixsl:schedule-action>
    <xsl:result-document href="file://FOLDER/mark">a</xsl:result-document></xsl:template><xsl:template name="later"/>`);
  const { folder, requests, run } = await setUp(
    attempt(print("transform(map { 'stylesheet-text': string($inner), 'source-node': . })?*")),
    `<xsl:variable name="inner"><![CDATA[${inner}]]></xsl:variable>`,
  );
  const { stdout, stderr } = await run();
  expect(stdout + stderr).not.toContain(SECRET);
  expect([requests, existsSync(join(folder, 'mark'))]).toEqual([[], false]);
});

test.for(['file://FOLDER/private/secret.xml', 'SERVER/secret.xml'])('a compile does not read %s', async (uri) => {
  const { requests, run } = await setUp(
    print('$s'),
    `<xsl:variable name="s" static="yes" select="unparsed-text('${uri}')"/>`,
  );
  expect(await run()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('secret.xml') });
  expect(requests).toEqual([]);
});

import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { bodyOf, textOf } from '../../support/pages.js';
import { makeSite } from '../../support/site.js';
import { stylesheet } from '../../support/stylesheets.js';

const FLAGS = ['--reader-stylesheet', 'reader.xsl'];

const showing = (content) =>
  stylesheet(`<xsl:param name="file"/>
    <xsl:template match="/"><xsl:for-each select="*[@sort = 1]">${content}</xsl:for-each></xsl:template>`);

test("a user's stylesheet renders what it will, sanitized, and leaves the rest to the built-in", async () => {
  const own = showing('<p onclick="f()">From <xsl:value-of select="$file"/><script>f()</script></p>');
  const site = makeSite({ 'a.xml': chapter(1), 'b.xml': chapter(2) }, { 'reader.xsl': own });
  const service = await site.serve(FLAGS);
  const read = async (name) => bodyOf(await service.text(`/read/tides/${name}`));

  expect(await read('1.xml')).toBe('<p>From a.xml</p>');
  expect(await read('2.xml')).toContain('<h1>Chapter 2</h1>');

  writeFiles(site.root, { 'reader.xsl': showing('<p>Edited</p>') });
  await expect.poll(() => read('1.xml')).toBe('<p>Edited</p>');

  writeFiles(site.root, { 'reader.xsl': showing('<xsl:value-of select="1 +"/>') });
  await expect.poll(async () => (await read('1.xml')) && service.problems()).toMatchObject([{ severity: 'error' }]);
  expect(await read('1.xml')).toBe('<p>Edited</p>');
});

test('it can import a built-in and change one element', async () => {
  const own = stylesheet(`<xsl:import href="catchword:reader/native.xsl"/>
    <xsl:template match="ship"><cite xmlns="http://www.w3.org/1999/xhtml"><xsl:apply-templates/></cite></xsl:template>`);
  const site = makeSite({ '1.xml': chapter(1, { body: '<p>The <ship>Gull</ship></p>' }) }, { 'reader.xsl': own });
  const service = await site.serve(FLAGS);
  expect(bodyOf(await service.text('/read/tides/1.xml'))).toMatch(/<h1>Chapter 1<\/h1>.*<p>The <cite>Gull<\/cite>/s);
});

test('a chapter on which it fails shows its bare text, and why', async () => {
  const own = showing('<xsl:message terminate="yes">No ships</xsl:message>');
  const service = await makeSite({ '1.xml': chapter(1) }, { 'reader.xsl': own }).serve(FLAGS);
  expect(textOf(bodyOf(await service.text('/read/tides/1.xml')))).toMatch(/cannot be rendered.*No ships.*Text\./s);
});

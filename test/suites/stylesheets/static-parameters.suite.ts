import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { tempFolder } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';
import { entryStylesheet, stylesheet } from '../../support/stylesheets.js';
import { compile, problemOf, run } from '../../xslt/harness.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

test('static parameters reach use-when and shadow attributes, with their types', async () => {
  const folder = tempFolder({
    'xsl/main.xsl': stylesheet(`
      <xsl:param name="theme" static="yes" required="yes"/>
      <xsl:param name="pages" static="yes" ${XS} as="xs:integer" select="1"/>
      <xsl:include _href="{$theme}.xsl"/>
      <xsl:output _method="{$method}"/>
      <xsl:template match="/">
        <xsl:value-of _select="{$path}"/>
        <xsl:text use-when="$pages gt 9">, long</xsl:text>
        <xsl:if test="true()" use-when="$pages eq 0"><xsl:value-of _select="{error()}"/></xsl:if>
        <xsl:result-document _href="{$theme}-{{name(*)}}.txt">More</xsl:result-document>
      </xsl:template>`),
    "xsl/it's.xsl": stylesheet(`<xsl:variable name="method" static="yes" select="'text'"/>
      <xsl:variable name="path" static="yes" _select="'{'//'}title'"/>`),
  });
  const params = { theme: "it's", pages: '10' };
  const compiled = await compile(folder, { params });
  expect(run(compiled, folder, '<a><title>R &amp; D</title></a>', { params })).toMatchObject({
    text: 'R & D, long',
    files: { "book/it's-a.txt": 'More' },
  });
  expect(await compile(folder, { params: { ...params, other: 'x' } })).toEqual(compiled);

  const missing = await problemOf(() => compile(folder, { params: { theme: 'dark' } }));
  expect(missing).toMatchObject({ file: join(folder, 'xsl/main.xsl'), line: 5 });
  expect(missing.message).toContain('dark.xsl does not exist');
});

test('each rule has its own static values, and a last good version never has others', async () => {
  const quiz = entryStylesheet(
    `Question<xsl:text use-when="$edition = 'teacher'"> and answer</xsl:text>`,
    `<xsl:param name="edition" static="yes" select="'teacher'"/>`,
  );
  const config = (edition) =>
    JSON.stringify({
      rules: [
        { match: 'pupils/**', params: { edition } },
        { match: '**', stylesheet: 'quiz.xsl' },
      ],
    });
  const site = makeSite(
    { 'pupils/1.xml': chapter(1, { book: 'pupils' }), 'staff/1.xml': chapter(1, { book: 'staff' }) },
    { 'quiz.xsl': quiz, 'catchword.json': config('pupil') },
  );
  expect(await site.build()).toMatchObject({ status: 0, problems: [] });
  expect(site.read('pupils/source.xml')).toContain('<title>Question</title>');
  expect(site.read('staff/source.xml')).toContain('<title>Question and answer</title>');

  site.drop({ '../quiz.xsl': quiz.replace('Question', 'Task') });
  expect(await site.build()).toMatchObject({ status: 0 });
  expect(site.read('pupils/source.xml')).toContain('<title>Task</title>');

  site.drop({ '../quiz.xsl': '<broken', 'staff/2.xml': chapter(2, { book: 'staff' }) });
  expect(await site.build('--param', 'edition=pupil')).toMatchObject({ status: 1 });
  expect(site.read('staff/source.xml')).not.toContain('2.xml');
});

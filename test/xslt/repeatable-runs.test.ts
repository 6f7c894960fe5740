import { expect, test } from 'vitest';
import { chapter } from '../support/chapters.js';
import { writeFiles } from '../support/folders.js';
import { makeSite } from '../support/site.js';
import { stylesheet, xmlCatalog } from '../support/stylesheets.js';

test('an index follows its folder, a run follows its DTD, and a reprocess keeps generated ids', async () => {
  const index = stylesheet(`<xsl:template match="/index"><index id="{generate-id()}" kind="{@kind}">
    <xsl:for-each select="collection(resolve-uri('letters?select=*.xml', base-uri()))/*">
      <item id="{generate-id(metadata)}"><xsl:value-of select="metadata/title"/></item>
    </xsl:for-each></index></xsl:template>`);
  const doctype = (root) => `<!DOCTYPE ${root} PUBLIC "-//Tides//DTD Index//EN" "index.dtd">`;
  const dtd = (kind) => `<!ATTLIST index kind CDATA "${kind}"><!ATTLIST document kind CDATA "${kind}">`;
  const site = makeSite(
    { 'index.xml': `${doctype('index')}<index/>`, 'letters/1.xml': doctype('document') + chapter(1) },
    {
      'xsl/index.xsl': index,
      'dtd/catalog.xml': xmlCatalog('<public publicId="-//Tides//DTD Index//EN" uri="index.dtd"/>'),
      'dtd/index.dtd': dtd('first'),
      'catchword.json': JSON.stringify({
        catalog: ['dtd/catalog.xml'],
        rules: [{ match: 'index.xml', stylesheet: 'xsl/index.xsl' }],
      }),
    },
  );
  const items = () => site.read('index.xml').match(/<item/g)?.length;
  const service = await site.serve();
  expect([items(), await service.problems()]).toEqual([1, []]);
  expect(Object.keys(site.files()).filter((path) => site.read(path).includes('kind="first"'))).toEqual(['index.xml']);

  site.drop({ 'letters/2.xml': chapter(2) });
  await expect.poll(items).toBe(2);
  site.remove('letters/1.xml');
  await service.sync();
  expect(items()).toBe(1);

  writeFiles(site.root, { 'dtd/index.dtd': dtd('second') });
  await service.sync();
  const before = site.read('index.xml');
  expect(before).toContain('kind="second"');
  await service.reprocess();
  expect(site.read('index.xml')).toBe(before);
});

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

test('xmllint makes the same chapters of the XInclude form as the inline form has', async () => {
  const odd = chapter(3, { name: 'crème &amp; café 100%.xml', body: '<p>a <![CDATA[<b>]]> &#233;</p>' });
  const service = await makeSite({ ...chapters([10, 2, 1]), 'odd.xml': odd }).serve();
  const chaptersAt = async (query) => {
    const flags = ['--xinclude', '--nofixup-base-uris', '--nocdata', '--xpath', '/document/contents/*'];
    const { stdout, stderr } = await promisify(execFile)('xmllint', [...flags, `${service.url}/books/tides${query}`]);
    return stdout + stderr;
  };
  const inline = await chaptersAt('');
  expect([...inline.matchAll(/<document [^>]*sort="(\d+)"/g)].map(([, sort]) => sort)).toEqual(['1', '2', '3', '10']);
  expect(await chaptersAt('?form=xinclude')).toBe(inline);
});

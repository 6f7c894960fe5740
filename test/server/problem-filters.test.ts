import { expect, test } from 'vitest';
import { linksIn, textOf } from '../support/pages.js';
import { makeSite } from '../support/site.js';

test('/problems and the desk filter by severity, code and file, and the desk groups by cause', async () => {
  const unknown = Array.from({ length: 30 }, (_, number) => [`a/b/${number}.xml`, '<project/>']);
  const drops = { ...Object.fromEntries(unknown), 'a/bad.xml': '<a>&</a>', 'ab/pom.xml': '<project/>' };
  const service = await makeSite(drops).serve(['--param', 'nothing=1']);
  const total = async (query) => (await service.json(`/problems?${query}`)).total;
  const queries = ['severity=error', 'code=unknown-format', 'file=a', 'file=a/b/', 'file=a/bad.xml', 'file=a/ba'];
  expect(await Promise.all(queries.map(total))).toEqual([1, 31, 31, 30, 1, 0]);
  expect(await service.json('/problems?severity=warning&file=a&offset=29')).toMatchObject({
    total: 30,
    problems: [{ file: 'a/b/9.xml' }],
  });
  expect((await service.json('/problems?code=unknown-parameter')).problems).toHaveLength(1);
  expect((await service.fetch('/problems?severity=fatal')).status).toBe(400);

  const desk = await service.text('/desk?severity=&code=&file=a');
  expect(textOf(desk)).toMatch(/1 error in 1 file.*unknown-format 30 warnings in 30 files/s);
  const [list] = linksIn(desk).find(([, text]) => text === 'unknown-format');
  const pages = [list.replaceAll('&amp;', '&'), '/desk?code=unknown-format&file=a&page=2'];
  const listed = async (url) => (await service.text(url)).match(/<li data-severity="warning">/g).length;
  expect(await Promise.all(pages.map(listed))).toEqual([25, 5]);
  expect(await service.text('/desk?file=%22%3E%3Cb%3E')).not.toContain('"><b>');
});

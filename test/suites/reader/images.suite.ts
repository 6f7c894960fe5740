import { expect, test } from 'vitest';
import { nearestImage } from '../../../src/site/links/nearest-image.js';
import { docbook, includes, page } from '../../formats/drops.js';
import { bodyOf, linksIn } from '../../support/pages.js';
import { PNG } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

const graphics = (...names) => names.map((name) => `<graphic fileref="${name}"/>`).join('');

test('images are found where toolchains keep them, and in another letter case, but never by a guess', async () => {
  const found = {
    'daps.png': 'guide/images/src/png/daps.png',
    'drawn.png': 'guide/images/src/svg/drawn.svg',
    '../../figures/out.png': 'guide/xml/figures/out.png',
    'Übersicht.PNG': 'guide/xml/übersicht.png',
  };
  const others = ['guide/xml/part/own.png', 'other/images/theirs.png', 'guide/web/chart.png', 'guide/images/html.png'];
  const service = await makeSite({
    ...Object.fromEntries([...Object.values(found), ...others].map((path) => [path, PNG])),
    'guide/xml/one.xml': docbook(
      'chapter',
      'One',
      graphics(...Object.keys(found), 'theirs.png') + includes('part/s.xml'),
    ),
    'guide/xml/part/s.xml': docbook('section', 'Piece', graphics('own.png', 'daps.png')),
    'guide/web/a.xhtml': page('A', '<p><img src="Chart.PNG"/><img src="html.png"/><a href="B.xhtml">next</a></p>'),
    'guide/web/b.xhtml': page('B'),
  }).serve();
  const read = async (path) => bodyOf(await service.text(`/read/guide/${path}`));
  const imagesIn = (html) => html.match(/(?<=src="\/documents\/)[^"]*/g).map(decodeURI);

  expect(imagesIn(await read('xml/one.xml'))).toEqual([...Object.values(found), others[0], found['daps.png']]);
  expect(imagesIn(await read('web/a.xhtml'))).toEqual(['guide/web/chart.png']);
  expect(linksIn(await read('web/a.xhtml'))).toEqual([['/read/guide/web/b.xhtml', 'next']]);
});

test.each([
  ['a Publican subfolder', 'en-US/topics', 'images/a.png', ['en-US/images/a.png'], 0],
  ['a translation without the image', 'de-DE', 'images/a.png', ['fr-FR/images/a.png', 'en-US/images/a.png'], 1],
  ['a translation with its own', 'l10n/de/xml', 'a.png', ['images/src/png/a.png', 'l10n/de/images/src/png/a.png'], 1],
  ['Maven resources', 'src/docbkx', 'images/a.png', ['src/main/resources/images/a.png'], 0],
  ['a name from the master’s folder', 'doc/usage', 'usage/a.png', ['doc/usage/a.png'], 0],
  ['the folder that is named', 'doc/xml', 'figs/a.png', ['doc/images/a.png', 'doc/figs/a.png'], 1],
  ['another chapter’s image', 'doc', 'ch1/a.png', ['doc/images/a.png', 'doc/images/ch2/a.png'], -1],
])('the nearest image, for %s', (_, home, name, paths, index) => {
  const folders = ['images', 'figs', 'en-us', 'src', 'png', 'main', 'resources'];
  expect(nearestImage(paths, [name], home, folders)).toBe(paths[index]);
});

import axe from 'axe-core';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../formats/samples.js';
import { chapter } from '../../support/chapters.js';
import { SAMPLE_BOOKS } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';
import { visit } from './browser.js';

const WIDE = `<pre>${'wide '.repeat(80)}</pre><table><tr>${'<td>column</td>'.repeat(30)}</tr></table><p>${'w'.repeat(200)}</p>`;
const DROPS = { ...SAMPLE_BOOKS, 'wide.xml': chapter(1, { body: WIDE }), 'bad.xml': '<document>\n<p>a & b</p>' };
const CHAPTERS = Object.keys(SAMPLES).map((format) => `/read/${format === 'native' ? 'book' : format}/one.xml`);
const PAGES = ['/', '/desk', '/find?q=seeText', '/read/0000-0000/v1/i2', '/read/tides/1.xml', ...CHAPTERS];

test.each([
  ['light', 1280],
  ['dark', 1280],
  ['light', 320],
  ['dark', 320],
])(
  'in %s at %i pixels, every page fits and axe finds nothing serious',
  { timeout: 300_000 },
  async (colorScheme, width) => {
    const page = await visit(await makeSite(DROPS).serve(), '/', { colorScheme, viewport: { width, height: 800 } });
    for (const path of [...PAGES, '/read/none']) {
      expect((await page.goto(path)).ok(), path).toBe(PAGES.includes(path));
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          path,
        )
        .toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width);
    }
  },
);

import { expect, test } from 'vitest';
import { highlightListings } from '../../src/site/render/highlight-listings.js';
import { sanitize } from '../../src/site/render/sanitize.js';
import { parseResult } from '../../src/xslt/serialize/parse-result.js';
import { textOf } from '../support/pages.js';

const highlighted = (xml) => sanitize(highlightListings(parseResult(xml))).pieces.join('');

test('a listing gets spans, and keeps its text and its own markup', () => {
  const listing = `<pre class="language-js">if (a &lt; '<em id="e">𝒳&amp;amp;</em>"') return;\n</pre>`;
  const html = highlighted(listing);
  expect(html).toContain('<span class="hljs-keyword">return</span>');
  expect(html).toContain('<em id="e"><span class="hljs-string">𝒳&amp;amp;</span></em>');
  expect(textOf(html)).toBe(textOf(listing));
});

test.each(['<pre>return 1;</pre>', '<pre class="language-unheard-of">return 1;</pre>'])('%s is left alone', (xml) => {
  expect(highlighted(xml)).toBe(xml);
});

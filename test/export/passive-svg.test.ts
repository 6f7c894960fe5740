import { expect, test } from 'vitest';
import { passiveSvg } from '../../src/export/site/passive-svg.js';

const svg = (content, before = '') => Buffer.from(`${before}<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`);

test('a drawing is kept, less what stands around it', () => {
  const drawing = '<text id="a">1 &lt; 2</text><use href="#a"></use>';
  const before = '<?xml-stylesheet href="x.xsl"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">';
  expect(passiveSvg(svg(drawing, before))).toBe(`${svg(drawing)}\n`);
});

test.each([
  ['<script>alert(1)</script>'],
  ['<g onload="alert(1)"/>'],
  ['<a href="javascript:alert(1)"/>'],
  ['<a><set attributeName="href" to="javascript:alert(1)"/></a>'],
  ['<embed xmlns="&#104;ttp://www.w3.org/1999/xhtml" src="x"/>'],
  ['&e;', '<!DOCTYPE svg [<!ENTITY e "&#60;script/>">]>'],
  ['<unclosed>'],
])('%s is no mere drawing', (content, before = '') => {
  expect(passiveSvg(svg(content, before))).toBeUndefined();
});

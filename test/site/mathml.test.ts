import { expect, test } from 'vitest';
import { builtInsFor } from '../formats/run-built-in.js';
import { chapter } from '../support/chapters.js';
import { textOf } from '../support/pages.js';

test.each([
  ['<mfenced><mi>x</mi><mi>y</mi></mfenced>', '(x,y)'],
  ['<mfenced open="[" close="" separators="; |"><mn>1</mn><mn>2</mn><mn>3</mn><mn>4</mn></mfenced>', '[1;2|3|4'],
  ['<mfenced separators=""><mi>x</mi><mi>y</mi></mfenced>', '(xy)'],
  [
    '<mi mathvariant="double-struck">R</mi><mstyle mathvariant="script"><mi>A</mi><mi mathvariant="bold">b</mi></mstyle>',
    'ℝ𝒜b',
  ],
  ['<mtable><mlabeledtr><mtd><mtext>(1)</mtext></mtd><mtd><mi>x</mi></mtd></mlabeledtr></mtable>', 'x(1)'],
])('%s reads as %s in a browser that has only MathML Core', (formula, text) => {
  const body = `<math xmlns="http://www.w3.org/1998/Math/MathML">${formula}</math>`;
  const [math] = /<math.*<\/math>/s.exec(builtInsFor(Buffer.from(chapter(1, { body }))).page());
  expect(textOf(math)).toBe(text);
  expect(math).not.toMatch(/mfenced|mlabeledtr/);
});

import { expect, test } from 'vitest';
import { chooseMetadata, meaningOf, plainText } from '../../../src/toc/parent/book-metadata.js';

const chapters = (count, metadata) => ({ count, metadata, master: false });

test('the master decides the elements that it has, and chapters the rest', () => {
  const master = { count: 1, metadata: { title: 'M' }, master: true };
  expect(chooseMetadata([chapters(9, { title: 'C', isbn: '1' }), master])).toEqual({ title: 'M', isbn: '1' });
});

test('the majority is counted element by element', () => {
  const candidates = [
    chapters(3, { title: 'A', isbn: '1' }),
    chapters(2, { title: 'B' }),
    chapters(2, { title: 'B', isbn: '2' }),
  ];
  expect(chooseMetadata(candidates)).toEqual({ title: 'B', isbn: '1' });
});

test('a tie goes to the first in order', () => {
  expect(chooseMetadata([chapters(2, { title: 'Z' }), chapters(2, { title: 'A' })])).toEqual({ title: 'Z' });
});

test('quotes, references, attribute order and indentation do not change a value, but text does', () => {
  const meaning = (title) => meaningOf({ title }, 'title');
  expect(meaning("<title b='2' a='1'>\n  &#65;\n</title>")).toBe(meaning('<title a="1" b="2">A</title>'));
  expect(meaning('<title>A</title>')).not.toBe(meaning('<title>B</title>'));
});

test('the plain title is the text of the first element', () => {
  expect(plainText('<title> A &amp;\n<i>B</i></title><title>C</title>')).toBe('A & B');
});

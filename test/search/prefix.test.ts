import { expect, test } from 'vitest';
import { makeSnippet } from '../../src/search/make-snippet.js';
import { matchExpression, parseQuery } from '../../src/search/parse-query.js';

test.each([
  ['Marée* neap', '"maree"* "neap"'],
  ['"spring tid*" ebb', '"spring tid"* "ebb"'],
  ['"spring tid"*', '"spring tid"*'],
  ['* *ebb a*b', '"ebb" "a b"'],
])('%s is asked as %s', (query, expression) => {
  expect(matchExpression(parseQuery(query))).toBe(expression);
});

test('a snippet marks the whole of each word that a prefix finds', () => {
  expect(makeSnippet('Tides, tidal and untidy', parseQuery('tid*'))).toBe(
    '<mark>Tides</mark>, <mark>tidal</mark> and untidy',
  );
});

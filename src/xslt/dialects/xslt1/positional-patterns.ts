import { tokensOf } from '../../rewrite/xpath-calls.js';
import { SUPPORT } from '../signals.js';

const VALUE = `$${SUPPORT}:value`;
const NUMERIC = 'Q{http://www.w3.org/2001/XMLSchema}numeric';
const NUMBER = /^(\$[^\s/[(]+|(number|count|sum|round|floor|ceiling|string-length)\s*\(.*)$/s;
const ARITHMETIC = /^([+-]|i?div|mod)$/;
const LOGIC = /^(!?=|[<>]=?|(and|or|eq|ne|[lg][te])(\s*\(.*)?)$/s;

/**
 * The engine counts a node's siblings only for a predicate that is plainly positional. It overlooks a `position()`
 * in an argument, as in `li[not(position() = last())]`, and a number that is computed.
 */
export function withPlainPositions(pattern: string): string {
  if (!pattern.includes('[')) return pattern;
  return tokensOf(pattern)
    .map((token) => (token.startsWith('[') && hidesPosition(token.slice(1, -1)) ? spellOut(token.slice(1, -1)) : token))
    .join('');
}

function hidesPosition(predicate: string): boolean {
  const tokens = tokensOf(predicate.trim());
  if (tokens.length === 1 && NUMBER.test(predicate.trim())) return true;
  if (tokens.some((token) => ARITHMETIC.test(token)) && !tokens.some((token) => LOGIC.test(token))) return true;
  return tokens.some((token) => /^[^['"(]*\(.*\b(position|last)\s*\(/s.test(token));
}

function spellOut(predicate: string): string {
  const test = `let ${VALUE} := (${predicate}) return if (${VALUE} instance of ${NUMERIC}) then number(${VALUE}[1]) eq position() else ${VALUE}`;
  return `[position() le last() and (${test})]`;
}

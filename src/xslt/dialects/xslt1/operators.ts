// XPath 1.0 allows chained comparisons, and has NaN differ from everything. The engine's compatible mode does not.

import { mayBeNumber } from '../../rewrite/analyze-stylesheet.js';
import { callSupport, type RewriteScope } from '../../rewrite/scope.js';
import { literalOf } from '../../rewrite/xpath-calls.js';
import { SUPPORT } from '../signals.js';
import { asNumber } from './calls.js';

/** Loosest first. */
const LEVELS = [/^(or|and)$/, /^!?=$/, /^[<>]=?$/, /^[+-]$/, /^(\*|div|mod)$/];
const COMPARISON = /^(!?=|[<>]=?)$/;
const SYMBOL = /^([@:/|+=<>-]|::|[!<>]=)$/;
const WORD = /^(and|or|div|mod)(\s*\(.*)?$/s;
const NEVER_NAN = /^\s*(-?[\d.]*\d|(count|position|last|string-length)\s*\([^()]*\))\s*$/;
const NODES_OR_STRING = /^\s*(\.|[@\p{L}][\p{L}\d@:/._-]*|(local-)?name\(\.?\))\s*$/u;

interface Piece {
  text: string;
  /** Stands between two operands. */
  isBinary: boolean;
}

/** `tokens` make one expression, each bracketed group among them being a single token. */
export function withXslt1Operators(tokens: string[], scope: RewriteScope): string {
  const pieces = scope.version < 2 ? piecesOf(tokens) : undefined;
  return pieces ? join(pieces, 0, scope) : tokens.join('');
}

/** Undefined where the expression uses a later XPath's operators. */
function piecesOf(tokens: string[]): Piece[] | undefined {
  const pieces: Piece[] = [];
  let afterOperand = false;
  for (const text of tokens) {
    const match: RegExpExecArray | null = afterOperand ? WORD.exec(text) : null;
    if (/^(<<|>>|=>|:=|\|\|)$/.test(text) || (afterOperand && !match && /^\p{L}/u.test(text))) return undefined;
    const isOperator: boolean = match !== null || SYMBOL.test(text) || (afterOperand && text === '*');
    pieces.push({ text: match?.[1] ?? text, isBinary: isOperator && afterOperand });
    if (match?.[2]) pieces.push({ text: match[2], isBinary: false });
    if (text.trim() !== '') afterOperand = !isOperator || match?.[2] !== undefined;
  }
  return pieces;
}

function join(pieces: Piece[], level: number, scope: RewriteScope): string {
  const operators = LEVELS[level];
  if (!operators) return pieces.map(({ text }) => text).join('');
  const at = pieces.findLastIndex(({ text, isBinary }) => isBinary && operators.test(text));
  if (at < 0) return join(pieces, level + 1, scope);
  const operator = pieces[at]?.text ?? '';
  const sides = [pieces.slice(0, at), pieces.slice(at + 1)].map((side) => join(side, level, scope));
  if (level === 0) return sides.join(operator);
  if (!COMPARISON.test(operator)) {
    return scope.isCompatible ? sides.join(operator) : sides.map((side) => ` ${asNumber(side)} `).join(operator);
  }
  const inRow = pieces.filter(({ text, isBinary }) => isBinary && COMPARISON.test(text)).length > 1;
  if (!inRow && needsNoRewrite(operator, sides, scope)) return sides.join(operator);
  return ` ${callSupport(`${SUPPORT}:old-compare`, [`'${operator}'`, ...sides], scope)} `;
}

function needsNoRewrite(operator: string, sides: string[], { isCompatible, analysis }: RewriteScope): boolean {
  if (sides.every((side) => NEVER_NAN.test(side))) return true;
  if (isCompatible)
    return operator !== '!=' || !sides.some((side) => NEVER_NAN.test(side) || mayBeNumber(side, analysis.numbers));
  return !/[<>]/.test(operator) && sides.every((side) => literalOf(side) !== undefined || NODES_OR_STRING.test(side));
}

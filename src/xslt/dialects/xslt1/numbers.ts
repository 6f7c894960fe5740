import { mayBeNumber } from '../../rewrite/analyze-stylesheet.js';
import { callSupport, type RewriteScope } from '../../rewrite/scope.js';
import { SUPPORT } from '../signals.js';

/**
 * For an expression whose value becomes a string. XSLT 1.0 writes a million as 1000000 where its successors write
 * 1.0E6, even in their compatible mode.
 */
export function withXslt1Numbers(expression: string, scope: RewriteScope): string {
  if (scope.version >= 2 || !mayBeNumber(expression, scope.analysis.numbers)) return expression;
  return callSupport(`${SUPPORT}:old-number`, [`(${expression})`], scope);
}

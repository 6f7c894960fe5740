// Where the engine gives a function another meaning than XPath 1.0 does.

import { callSupport, type RewriteScope } from '../../rewrite/scope.js';
import { literalOf, quote } from '../../rewrite/xpath-calls.js';
import { SUPPORT } from '../signals.js';
import { withXslt1Numbers } from './numbers.js';

type Parameter = 'string' | 'number' | 'node';

/** The last type stands for any further arguments. */
const SIGNATURES = new Map<string, Parameter[]>([
  ...named('concat string string-length normalize-space translate lang', ['string']),
  ...named('substring-before substring-after contains starts-with', ['string']),
  ...named('substring', ['string', 'number']),
  ...named('format-number', ['number', 'string']),
  ...named('round floor ceiling', ['number']),
  ...named('number name local-name namespace-uri generate-id', ['node']),
]);

/** Gives the call that replaces one of a standard function, or undefined to keep it. */
export function rewriteXslt1Call(name: string, args: string[], scope: RewriteScope): string | undefined {
  const [first, second] = args;
  if (first === undefined) return undefined;
  if (name === 'sum' && !second) return `sum((${first}) ! number(.))`;
  if (name === 'document' && args.length < 3) {
    return callSupport(`${SUPPORT}:old-document`, [first, second ?? '()', 'static-base-uri()'], scope);
  }
  const types = SIGNATURES.get(name);
  if (!types) return undefined;
  const given = name === 'format-number' && second && args.length === 2 ? [first, withXslt1Picture(second)] : args;
  return `${name}(${given.map((each, index) => convert(each, types[index] ?? types.at(-1), scope))})`;
}

/** Even in its compatible mode, the engine makes NaN of a node that is passed where a number is wanted. */
export function asNumber(expression: string): string {
  return `number((${expression})[1])`;
}

function convert(argument: string, type: Parameter | undefined, scope: RewriteScope): string {
  if (type === 'number') return /^\s*[\d.]*\d\s*$/.test(argument) ? argument : asNumber(argument);
  if (type === 'node') return scope.isCompatible ? argument : `(${argument})[1]`;
  const value = withXslt1Numbers(argument, scope);
  return scope.isCompatible || literalOf(value) !== undefined ? value : `string((${value})[1])`;
}

/** A picture with no 0 writes a half as 0.5, and not as .5. */
function withXslt1Picture(expression: string): string {
  const picture = literalOf(expression);
  return picture === undefined || picture.includes('0') ? expression : quote(picture.replaceAll('#.', '0.'));
}

function named(names: string, types: Parameter[]): [string, Parameter[]][] {
  return names.split(' ').map((name) => [name, types]);
}

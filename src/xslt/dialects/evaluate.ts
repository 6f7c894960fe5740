// `dyn:evaluate()` sees the variables around it, and `xsl:evaluate` only those that it is handed.
import { type Tag, xsl } from '../rewrite/module-tree.js';
import type { RewriteScope } from '../rewrite/scope.js';
import { quote } from '../rewrite/xpath-calls.js';
import { SUPPORT } from './signals.js';

export const EVALUATE: string = `${SUPPORT}:dynamic.evaluate`;

const GLOBAL = `${SUPPORT}:global`;
const NAME = `${SUPPORT}:name`;

/** The arguments of the support function that come after the expression. */
export function surroundingsOf(tag: Tag, { variables }: RewriteScope): string[] {
  const locals = variables.map((name) => `if ($${NAME} eq ${quote(name)}) then $${name} else `).join('');
  const prefixes = [...tag.namespaces].flatMap(([prefix, uri]) => (prefix ? `${quote(prefix)}: ${quote(uri)}` : []));
  return ['.', `function($${NAME}) { ${locals}${GLOBAL}($${NAME}) }`, `map { ${prefixes} }`];
}

/** Gives a global variable by its name, and evaluates no other. */
export function globalsFunction(place: Tag, globals: ReadonlySet<string>): Tag {
  const choices = [...globals]
    .filter((name) => !name.includes(':'))
    .map((name) =>
      xsl(place, 'if', { test: `$${NAME} eq ${quote(name)}` }, [xsl(place, 'sequence', { select: `$${name}` })]),
    );
  return xsl(place, 'function', { name: GLOBAL }, [xsl(place, 'param', { name: NAME }), ...choices]);
}
